import { expect } from 'chai';
import fc from 'fast-check';
import { decode, encode, fits, readRaw } from './codec.ts';
import { parseDbc } from './dbc/read.ts';
import { SEEDED } from './fixtures/unit.ts';

function messageWith(place, more = '') {
  return parseDbc('a.dbc', `BO_ 1 M: 16 N\n SG_ S : ${place} (1,0) [0|0] "" N\n${more}`).messages[0];
}

/** The format's own definition, one bit at a time: the signal's bit numbers from the most significant. */
function bitNumbers({ start, length, intel }) {
  const numbers = [start];
  while (numbers.length < length) {
    const last = numbers.at(-1);
    numbers.push(intel ? last + 1 : last % 8 === 0 ? last + 15 : last - 1);
  }
  return intel ? numbers.reverse() : numbers;
}

const bitAt = (data, number) => (data[number >> 3] >> (number % 8)) & 1;
const anyPlace = fc.record({
  start: fc.nat(63),
  length: fc.integer({ min: 1, max: 64 }),
  intel: fc.boolean(),
  signed: fc.boolean(),
});
const anyData = fc.uint8Array({ minLength: 16, maxLength: 16 });
const placed = ({ start, length, intel, signed }) =>
  messageWith(`${start}|${length}@${Number(intel)}${signed ? '-' : '+'}`);

describe('the signal codec', () => {
  it('reads any signal as the bit-by-bit definition does', () => {
    fc.assert(
      fc.property(anyPlace, anyData, (place, data) => {
        const pattern = BigInt(
          `0b${bitNumbers(place)
            .map((number) => bitAt(data, number))
            .join('')}`,
        );
        const expected = Number(place.signed ? BigInt.asIntN(place.length, pattern) : pattern);
        expect(decode(placed(place), data)).to.deep.equal({ S: expected });
      }),
      SEEDED,
    );
  });

  it('writes back the same bits, and no others', () => {
    fc.assert(
      fc.property(
        anyPlace.filter(({ length }) => length <= 53),
        anyData,
        (place, data) => {
          const message = placed(place);
          const [signal] = message.signals;
          const written = encode(message, new Map([[signal, readRaw(signal, data)]])).data;
          const own = bitNumbers(place);
          for (let number = 0; number < 128; number++)
            if (bitAt(written, number) !== (own.includes(number) ? bitAt(data, number) : 0)) return false;
          return true;
        },
      ),
      SEEDED,
    );
  });

  for (const [place, type, hex] of [
    ['0|32@1-', 1, '0000c0bf'],
    ['7|32@0-', 1, 'bfc00000'],
    ['0|64@1-', 2, '000000000000f8bf'],
    ['7|64@0-', 2, 'bff8000000000000'],
  ]) {
    it(`codes -1.5 as a float at ${place}`, () => {
      const message = messageWith(place, `SIG_VALTYPE_ 1 S : ${type};`);
      const { data } = encode(message, new Map([[message.signals[0], -1.5]]));
      expect(data.toString('hex')).to.equal(hex.padEnd(32, '0'));
      expect(decode(message, data)).to.deep.equal({ S: -1.5 });
    });
  }

  it('knows which raw values fit', () => {
    const fitting = (place) =>
      [-129, -128, -1, 0, 127, 128, 255, 256, NaN].filter((raw) => fits(messageWith(place).signals[0], raw));
    expect(fitting('0|8@1+')).to.deep.equal([0, 127, 128, 255]);
    expect(fitting('0|8@1-')).to.deep.equal([-128, -1, 0, 127]);
  });
});
