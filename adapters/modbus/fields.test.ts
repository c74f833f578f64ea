import { expect } from 'chai';
import fc from 'fast-check';
import { decodeField, encodeField, WORD_ORDERS } from './fields.ts';

const field = (keys) => ({
  signal: 's',
  station: 1,
  table: 'holding',
  address: 0,
  format: 'uint16',
  wordOrder: 'ABCD',
  ...keys,
});

function encoded(keys, value, cells = []) {
  encodeField(field(keys), value, cells, 0);
  return cells;
}

describe('Modbus fields', () => {
  const orders = {
    ABCD: [0x47f1, 0x2000],
    CDAB: [0x2000, 0x47f1],
    BADC: [0xf147, 0x0020],
    DCBA: [0x0020, 0xf147],
  };
  for (const [wordOrder, cells] of Object.entries(orders)) {
    it(`lays out 123456.0 as ${wordOrder}`, () => {
      expect(encoded({ format: 'float32', wordOrder }, 123456)).to.eql(cells);
      expect(decodeField(field({ format: 'float32', wordOrder }), cells, 0)).to.equal(123456);
    });
  }

  it('leaves a 16-bit value alone under any word order', () => {
    expect(encoded({ format: 'int16', wordOrder: 'DCBA' }, -2)).to.eql([0xfffe]);
  });

  it('rounds a value that fits, and refuses any other', () => {
    const ranges = {
      uint16: [0, 65535],
      int16: [-32768, 32767],
      uint32: [0, 2 ** 32 - 1],
      int32: [-(2 ** 31), 2 ** 31 - 1],
    };
    const nearAnEnd = fc.tuple(
      fc.constantFrom(...Object.values(ranges).flat()),
      fc.integer({ min: -8, max: 8 }),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(ranges)),
        fc.constantFrom(...WORD_ORDERS),
        nearAnEnd,
        (format, wordOrder, [end, fifths]) => {
          const value = end + fifths / 5;
          const there = () =>
            decodeField(field({ format, wordOrder }), encoded({ format, wordOrder }, value), 0);
          if (value > ranges[format][0] - 0.5 && value < ranges[format][1] + 0.5)
            expect(there()).to.be.closeTo(value, 0.5);
          else expect(there).to.throw(`does not fit ${format}`);
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  it('refuses what is not a number, and a number too large for a float', () => {
    for (const value of [NaN, Infinity, 1e39, '5', null])
      expect(() => encoded({ format: 'float32' }, value)).to.throw('does not fit');
    expect(() => encoded({ table: 'coil' }, 2)).to.throw('s: the raw value 2 does not fit one bit');
  });

  it('takes no measurement from a float that is not a number', () => {
    expect(() => decodeField(field({ format: 'float32' }), [0x7fc0, 0], 0)).to.throw('s reads as NaN');
  });

  it('reads and sets one bit of a register', () => {
    expect(encoded({ bit: 15 }, true, [0x0101])).to.eql([0x8101]);
    expect(encoded({ bit: 0 }, false, [0x0101])).to.eql([0x0100]);
    expect([7, 8].map((bit) => decodeField(field({ bit }), [0x0100], 0))).to.eql([false, true]);
  });
});
