import { expect } from 'chai';
import fc from 'fast-check';
import { anyFrame, cutUp, SEEDED } from '../fixtures/unit.ts';
import { frameText } from '../frame.ts';
import { lineSplitter, parseSlcanFrame, slcanLine } from './lines.ts';

describe('SLCAN lines', () => {
  it('carry any frames, however the bytes are split or merged', () => {
    fc.assert(
      fc.property(fc.array(anyFrame), fc.array(fc.nat()), (frames, cuts) => {
        const split = lineSplitter();
        const chunks = cutUp(Buffer.from(frames.map(slcanLine).join('')), cuts);
        const lines = chunks.flatMap((bytes) => split({ bytes, earliest: 0, latest: 0 }));
        expect(lines.map(({ text }) => parseSlcanFrame(text))).to.deep.equal(frames);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  it('have a window from their first byte to their last', () => {
    const split = lineSplitter();
    const lines = ['t00', '10\rt0020\r\nt0', '0', '30\r\x07'].flatMap((text, index) =>
      split({ bytes: Buffer.from(text), earliest: 10 * index, latest: 10 * index + 1 }),
    );
    expect(lines.map(Object.values)).to.deep.equal([
      ['t0010', 0, 11],
      ['t0020', 10, 11],
      ['t0030', 10, 31],
      ['\x07', 30, 31],
    ]);
  });

  it('may have a timestamp, or be a remote request', () => {
    const frames = ['t1232DEADEA5F', 'r1238', 'R000001230'].map((line) => frameText(parseSlcanFrame(line)));
    expect(frames).to.deep.equal(['123#DEAD', '123#R', '00000123#R']);
  });

  it('are no frame when damaged', () => {
    for (const line of [
      't1232DEA',
      't1232DEAD00',
      't8001DE',
      'T200000001DE',
      'xt1231DE',
      't1231DG',
      `t1239${'00'.repeat(12)}`,
    ])
      expect(parseSlcanFrame(line), line).to.equal(undefined);
  });
});
