import { expect } from 'chai';
import { formatOf, OPEN, OPEN_RADIO, REARRANGED } from './fixtures/formats.ts';

const DATA = 'name: data, bits: 12';
const crc = (keys) => `name: check, bits: 8, crc: { ${keys} }`;

describe('telegram format file', () => {
  it('adds up the fields', () => {
    expect([OPEN.bits, OPEN_RADIO.bits, REARRANGED.bits]).to.deep.equal([256, 128, 255]);
  });

  it('keeps every bit of a polynomial that a double cannot hold', () => {
    expect(REARRANGED.fields.at(-1).crc.polynomial).to.equal(0x8f42f0e1eba9ea3693n);
  });

  for (const [fields, message] of [
    [[DATA], 'f.yaml:2: fields.0: no crc field covers data'],
    [[DATA, crc('polynomial: 7'), 'name: late, bits: 1'], 'f.yaml:4: fields.2: no crc field covers late'],
    [[DATA, 'name: more, bits: 4', crc('polynomial: 7, from: more')], 'no crc field covers data'],
    [[DATA, DATA], 'there is already a field data'],
    [[DATA, crc('polynomial: 0x107')], 'fields.1.crc.polynomial: 0x107 does not fit 8 bits'],
    [[DATA, crc('polynomial: 0xE0')], 'Give the normal form'],
    [[DATA, crc('polynomial: 7, from: date')], 'Did you mean "data"?'],
    [[DATA, crc('polynomial: 7, reflectIn: true')], 'needs whole bytes, and 12 bits are covered'],
    [['name: sync, bits: 8, constant: 0101'], 'write "0101" as a whole number'],
    [['name: type, bits: 1, values: { a: 1, b: 1 }'], 'each with a code of its own'],
    [['name: type, bits: 1, values: { a: 2 }'], 'fields.0.values.a: 2 does not fit 1 bits'],
    [['name: far, bits: 8, step: 0 ft'], 'give a size above zero'],
    [['name: far, bits: 41'], 'a number has 40 bits at most'],
    [['name: far, bits: 8, step: 1 ft, constant: 3'], 'give only one of'],
    [Array.from({ length: 33 }, (_, n) => `name: s${n}, bits: 128, constant: 0`), 'limit of 4096 bits'],
  ]) {
    it(`refuses with "${message}"`, () => {
      expect(() => formatOf(...fields)).to.throw(message);
    });
  }
});
