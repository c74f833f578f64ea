import { expect } from 'chai';
import { hexToBits } from '../bits.ts';
import { crcOf } from './crc.ts';

// Standard CRCs, each with its published check value for "123456789".
const STANDARD_CRCS = [
  ['CRC-5/USB', 5, 0x05n, 0x1fn, true, true, 0x1fn, 0x19n],
  ['CRC-12/UMTS', 12, 0x80fn, 0n, false, true, 0n, 0xdafn],
  ['CRC-15/CAN', 15, 0x4599n, 0n, false, false, 0n, 0x059en],
  ['CRC-16/MODBUS', 16, 0x8005n, 0xffffn, true, true, 0n, 0x4b37n],
  ['CRC-32/BZIP2', 32, 0x04c11db7n, 0xffffffffn, false, false, 0xffffffffn, 0xfc891918n],
  ['CRC-32/ISO-HDLC', 32, 0x04c11db7n, 0xffffffffn, true, true, 0xffffffffn, 0xcbf43926n],
  ['CRC-64/ECMA-182', 64, 0x42f0e1eba9ea3693n, 0n, false, false, 0n, 0x6c40df5f0b497347n],
  ['CRC-82/DARC', 82, 0x0308c0111011401440411n, 0n, true, true, 0n, 0x09ea83f625023801fd612n],
];

describe('CRC', () => {
  for (const [name, width, polynomial, init, reflectIn, reflectOut, xorOut, check] of STANDARD_CRCS) {
    it(`gives the check value of ${name}`, () => {
      const message = hexToBits(Buffer.from('123456789').toString('hex'));
      expect(crcOf(message, { width, polynomial, init, reflectIn, reflectOut, xorOut })).to.equal(check);
    });
  }
});
