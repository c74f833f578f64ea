import { type Bits, bitsOf, reversed } from '../bits.ts';

/** The usual parameters of a CRC. The polynomial is written without its top term. */
export interface Crc {
  readonly width: number;
  readonly polynomial: bigint;
  readonly init: bigint;
  readonly xorOut: bigint;
  readonly reflectIn: boolean;
  readonly reflectOut: boolean;
}

/** Works bit by bit, since a telegram need not be whole bytes and its CRC may be wider than 64 bits. */
export function crcOf(message: Bits, crc: Crc): bigint {
  const topBit = 1n << BigInt(crc.width - 1);
  let register = crc.init;
  for (const bit of crc.reflectIn ? message.replace(/.{8}/g, reversed) : message) {
    const feedsBack = register >= topBit !== (bit === '1');
    register = BigInt.asUintN(crc.width, register << 1n);
    if (feedsBack) register ^= crc.polynomial;
  }
  if (crc.reflectOut) register = BigInt(`0b${reversed(bitsOf(register, crc.width))}`);
  return register ^ crc.xorOut;
}
