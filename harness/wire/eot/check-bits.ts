import { type Bits, reversed } from '../bits.ts';

/** The data, reversed and shifted up by the generator's degree, modulo the generator; top bit first. */
export function checkBits(data: Bits, generator: bigint, mask = 0n): Bits {
  const degree = generator.toString(2).length - 1;
  const top = 1n << BigInt(degree);
  let remainder = 0n;
  for (const bit of reversed(data)) {
    remainder = (remainder << 1n) ^ (bit === '1' ? top : 0n);
    if (remainder >= top) remainder ^= generator;
  }
  return (remainder ^ mask).toString(2).padStart(degree, '0');
}
