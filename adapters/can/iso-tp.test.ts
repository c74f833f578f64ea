import { expect } from 'chai';
import fc from 'fast-check';
import { SEEDED } from './fixtures/unit.ts';
import { IsoTpJoiner, splitIsoTp } from './iso-tp.ts';

const anyPayload = (minLength) =>
  fc.uint8Array({ minLength, maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes));

function join(frames) {
  const joiner = new IsoTpJoiner();
  return frames.flatMap((frame) => joiner.add(frame) ?? []);
}

describe('ISO-TP framing', () => {
  it('joins what it splits, padded or not', () => {
    fc.assert(
      fc.property(anyPayload(1), (payload) => {
        const frames = splitIsoTp(payload);
        expect(join([...frames, ...frames.map((frame) => Buffer.concat([frame], 8))])).to.deep.equal([
          payload,
          payload,
        ]);
      }),
      SEEDED,
    );
  });

  it('notices any one frame that is lost or cut short', () => {
    fc.assert(
      fc.property(anyPayload(8), fc.nat(), (payload, place) => {
        const frames = splitIsoTp(payload);
        const at = place % frames.length;
        for (const damaged of [frames.toSpliced(at, 1), frames.with(at, frames[at].subarray(0, -1))])
          expect(() => join([...frames, ...damaged, ...frames])).to.throw('an ISO-TP frame');
      }),
      SEEDED,
    );
  });

  it('skips the end of a transfer that began before it listened', () => {
    const frames = splitIsoTp(Buffer.alloc(32, 7));
    expect(join([...frames.slice(2), ...frames])).to.deep.equal([Buffer.alloc(32, 7)]);
  });
});
