import { expect } from 'chai';
import fc from 'fast-check';
import { decodeTelegram, encodeTelegram } from './codec.ts';
import { formatOf, OPEN, OPEN_RADIO, REARRANGED } from './fixtures/formats.ts';
import { carriesData } from './format.ts';

const SEEDED = { seed: 4, numRuns: 100 };
const CRC_8 = 'name: check, bits: 8, crc: { polynomial: 0x07 }';

const rangeOf = ({ bits, signed }) =>
  signed ? { min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 } : { min: 0, max: 2 ** bits - 1 };
const valueIn = (field) =>
  field.kind === 'choice'
    ? fc.constantFrom(...field.codes.keys())
    : fc.integer(rangeOf(field)).map((steps) => Number((steps * field.step).toPrecision(15)));
const valuesIn = (format) =>
  fc.record(
    Object.fromEntries(format.fields.filter(carriesData).map((field) => [field.name, valueIn(field)])),
  );

function flipped(hex, bits) {
  const bytes = Buffer.from(hex, 'hex');
  for (const bit of bits) bytes[bit >> 3] ^= 0x80 >> (bit & 7);
  return bytes.toString('hex');
}

describe('telegram codec', () => {
  for (const [name, format] of Object.entries({ OPEN, OPEN_RADIO, REARRANGED })) {
    describe(name, () => {
      it('decodes whatever it encodes', () => {
        const roundTrip = (values) =>
          void expect(decodeTelegram(format, encodeTelegram(format, values))).to.deep.equal({
            values: { ...values },
          });
        fc.assert(fc.property(valuesIn(format), roundTrip), SEEDED);
      });

      // A CRC is linear, so an error that is refused in one telegram is refused in all.
      it('refuses every error of one or two bits', () => {
        const hex = encodeTelegram(format, fc.sample(valuesIn(format), { ...SEEDED, numRuns: 1 })[0]);
        const accepted = [];
        for (let first = 0; first < hex.length * 4; first++) {
          for (let second = first; second < hex.length * 4; second++) {
            if (decodeTelegram(format, flipped(hex, new Set([first, second]))).values)
              accepted.push([first, second]);
          }
        }
        expect(accepted).to.deep.equal([]);
      });

      it('refuses by name a number that is too large, too small or between steps', () => {
        const numbers = fc.constantFrom(...format.fields.filter(({ kind }) => kind === 'number'));
        const refuses = (values, field, beyond) => {
          const { min, max } = rangeOf(field);
          for (const steps of [max + beyond, min - beyond, min + 0.5, NaN, Infinity]) {
            expect(() => encodeTelegram(format, { ...values, [field.name]: steps * field.step })).to.throw(
              `${field.name}: `,
            );
          }
        };
        fc.assert(fc.property(valuesIn(format), numbers, fc.integer({ min: 1 }), refuses), SEEDED);
      });

      it('refuses any text without throwing', () => {
        fc.assert(
          fc.property(fc.string(), (text) => 'refusal' in decodeTelegram(format, text)),
          SEEDED,
        );
      });
    });
  }

  const small = formatOf(
    'name: sync, bits: 4, constant: 0xA',
    'name: speed, bits: 5, step: 5 mph',
    'name: grade, bits: 4, step: 0.5 %, signed: true, lsbFirst: true',
    'name: type, bits: 3, values: { curve: 1, bridge: 6 }',
    CRC_8,
  );
  const values = { speed: 80, grade: -1.5, type: 'bridge' };

  it('puts each bit where the format says', () => {
    // 1010 10000 1011 110, and the remainder of 0xA85E00 by 0x107.
    expect(encodeTelegram(small, values)).to.equal('a85e2d');
  });

  it('reads hex as people paste it', () => {
    for (const text of ['A8 5E 2D', '0xa85e2d', '0xA8, 0x5E, 0x2D', 'a8:5e:2d\n'])
      expect(decodeTelegram(small, text)).to.deep.equal({ values });
  });

  it('says why it refuses a telegram', () => {
    expect(decodeTelegram(small, 'a85e').refusal).to.equal('it has 2 bytes, and the format has 3');
    expect(decodeTelegram(small, 'b85e2d').refusal).to.equal('sync is 0xb, and should be 0xa');
    expect(decodeTelegram(small, 'a85e2c').refusal).to.equal('check is 0x2c, and should be 0x2d');
    const unused = encodeTelegram(formatOf('name: all, bits: 16', CRC_8), { all: 0xa85f });
    expect(decodeTelegram(small, unused).refusal).to.equal('type has the unused code 7');
  });

  it('says why it refuses a value', () => {
    const encoding = (change) => () => encodeTelegram(small, { ...values, ...change });
    expect(encoding({ speed: 160 })).to.throw(
      'speed: 160 mph does not fit its 5 bits, which hold 0 to 155 mph',
    );
    expect(encoding({ speed: 79 })).to.throw('speed: 79 mph is not a multiple of 5 mph');
    expect(encoding({ speed: undefined })).to.throw('speed: this field has no value');
    expect(encoding({ type: 'curb' })).to.throw('type: "curb" has no code. Did you mean "curve"?');
    expect(encoding({ sped: 5 })).to.throw('sped: no field takes this value. Did you mean "speed"?');
  });
});
