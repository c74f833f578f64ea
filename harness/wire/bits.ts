/** Zeros and ones as text, in the order in which they are sent. */
export type Bits = string;

export function bitsOf(value: bigint, width: number): Bits {
  return BigInt.asUintN(width, value).toString(2).padStart(width, '0');
}

export function reversed(bits: Bits): Bits {
  return [...bits].reverse().join('');
}

export function flipBit(bits: Bits, index: number): Bits {
  return bits.slice(0, index) + (bits[index] === '1' ? '0' : '1') + bits.slice(index + 1);
}

/** Each byte is sent most significant bit first, and the last is filled with zeros. */
export function bitsToHex(bits: Bits): string {
  const wholeBytes = bits.padEnd(8 * Math.ceil(bits.length / 8), '0');
  return wholeBytes.replace(/.{4}/g, (nibble) => parseInt(nibble, 2).toString(16));
}

export function hexToBits(hex: string): Bits {
  return hex.replace(/./gs, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));
}
