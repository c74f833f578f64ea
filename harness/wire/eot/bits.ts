/** Zeros and ones, in the order that they are sent. */
export type Bits = string;

export function reversed(bits: Bits): Bits {
  return [...bits].reverse().join('');
}

/** The first bit sent is the top bit of the first byte. */
export function bitsToHex(bits: Bits): string {
  return bits.replace(/.{4}/g, (nibble) => parseInt(nibble, 2).toString(16));
}

export function hexToBits(hex: string): Bits {
  return hex.replace(/./gs, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));
}

export function flipBit(bits: Bits, index: number): Bits {
  return bits.slice(0, index) + (bits[index] === '1' ? '0' : '1') + bits.slice(index + 1);
}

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
