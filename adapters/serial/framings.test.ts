import { expect } from 'chai';
import fc from 'fast-check';
import { CHECKSUMS } from './checksums.ts';
import { frameReader, MOST_FRAME_BYTES } from './frame-reader.ts';
import { lengthFraming, lineFraming, slipFraming } from './framings.ts';

const hex = (text) => Buffer.from(text, 'hex');
const read = (framing, chunks) => {
  const reader = frameReader(framing);
  return chunks.flatMap((bytes, index) =>
    reader({ bytes: Buffer.from(bytes), earliest: index, latest: index + 1 }),
  );
};
const payloadsOf = (arrivals) => arrivals.flatMap(({ payload }) => (payload ? [payload] : []));
const header = { start: hex('aa55'), size: 1, order: 'big' };

describe('checksums', () => {
  it('give the standard check values for "123456789"', () => {
    const sums = Object.entries(CHECKSUMS).map(([name, { of }]) => [name, of(Buffer.from('123456789'))]);
    expect(Object.fromEntries(sums)).to.eql({
      xor8: 0x31,
      sum8: 0xdd,
      lrc8: 0x23,
      'crc16-modbus': 0x4b37,
      'crc16-x25': 0x906e,
      'crc16-xmodem': 0x31c3,
      'crc16-ccitt-false': 0x29b1,
      crc32: 0xcbf43926,
    });
  });
});

describe('serial framing', () => {
  it('checks an NMEA sentence', () => {
    const sentence = '$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,';
    expect(String(lineFraming('\r\n', CHECKSUMS.xor8).wrap(Buffer.from(sentence)))).to.equal(
      `${sentence}*47\r\n`,
    );
  });

  it('takes any line end', () => {
    expect(payloadsOf(read(lineFraming('\n'), ['a\r', '\nb\rc\n\n'])).map(String)).to.eql(['a', 'b', 'c']);
  });

  it('escapes as RFC 1055 says, and calls a bad escape damage', () => {
    expect(slipFraming().wrap(hex('01c0db'))).to.eql(hex('c001dbdcdbddc0'));
    for (const bad of ['c001db02c0', 'c001dbc0'])
      expect(read(slipFraming(), [hex(bad)])[0].damage).to.contain('escape');
  });

  it('lays out a length-prefixed frame, and refuses one that is too long', () => {
    const framing = lengthFraming({ ...header, size: 2, order: 'little' }, CHECKSUMS.sum8);
    expect(framing.wrap(hex('1020'))).to.eql(hex('aa550200102032'));
    expect(() => lengthFraming(header).wrap(Buffer.alloc(256))).to.throw('too long');
  });

  it('times a frame from its first chunk to its last', () => {
    const arrivals = read(lineFraming('\n'), ['a', 'a', 'a\nb\nc', 'c\n']);
    expect(arrivals.map(({ earliest, latest }) => [earliest, latest])).to.eql([
      [0, 3],
      [2, 3],
      [2, 4],
    ]);
  });

  it('gives up on a frame with no end', () => {
    expect(read(slipFraming(), [Buffer.alloc(MOST_FRAME_BYTES + 1)])[0].damage).to.contain('no end');
  });

  const bytes = fc
    .array(fc.oneof(fc.constantFrom(0xc0, 0xdb, 0xdc, 0xaa, 0x55), fc.nat(255)), { minLength: 1 })
    .map(Buffer.from);
  const cases = {
    line: [(sum) => lineFraming('\r\n', sum), fc.string({ minLength: 1 }).map(Buffer.from)],
    slip: [slipFraming, bytes],
    length: [(sum) => lengthFraming(header, sum), bytes],
  };
  for (const [name, [make, payload]] of Object.entries(cases)) {
    it(`finds the same ${name} frames however they are split or merged`, () => {
      const checksum = fc.constantFrom(undefined, ...Object.values(CHECKSUMS));
      fc.assert(
        fc.property(fc.array(payload), checksum, fc.array(fc.nat(120)), (payloads, sum, places) => {
          const wire = Buffer.concat(payloads.map(make(sum).wrap));
          const edges = [0, ...places.toSorted((a, b) => a - b)];
          const arrivals = read(
            make(sum),
            edges.map((edge, index) => wire.subarray(edge, edges[index + 1])),
          );
          expect(arrivals.map((arrival) => arrival.payload)).to.eql(payloads);
        }),
        { seed: 1 },
      );
    });

    it(`never gives a wrong ${name} frame, nor loses one unnoticed, when a bit is flipped`, () => {
      const framing = make(CHECKSUMS.crc32);
      const last = Buffer.alloc(255, 'z');
      fc.assert(
        fc.property(payload, fc.nat(), (sent, place) => {
          const wire = framing.wrap(sent);
          wire[(place >> 3) % wire.length] ^= 1 << (place & 7);
          const arrivals = read(framing, [wire, framing.wrap(last), framing.wrap(last)]);
          expect([sent, last]).to.include.deep.members(payloadsOf(arrivals));
          expect(arrivals.at(-1).payload).to.eql(last);
          if (payloadsOf(arrivals).length < 3) expect(arrivals.some(({ damage }) => damage)).to.be.true;
        }),
        { seed: 1, numRuns: 200 },
      );
    });
  }
});
