/** Ones and zeros as text, in the order in which they are sent. */
export type Bits = string;

export function bitsOf(value: bigint, width: number): Bits {
  return BigInt.asUintN(width, value).toString(2).padStart(width, '0');
}

export function backwards(bits: Bits): Bits {
  return [...bits].reverse().join('');
}

/** Each byte is sent most significant bit first, and the last is filled with zeros. */
export function bitsToHex(bits: Bits): string {
  const bytes = Math.ceil(bits.length / 8);
  return BigInt(`0b${bits.padEnd(bytes * 8, '0')}`)
    .toString(16)
    .padStart(bytes * 2, '0');
}

export function hexToBits(hex: string): Bits {
  return bitsOf(BigInt(`0x${hex}`), hex.length * 4);
}

/** Hex as people paste it (`0x1ACF`, `1a cf`, `1a:cf`) in plain lower case, or undefined if it is not whole bytes. */
export function plainHex(text: string): string | undefined {
  const hex = text.toLowerCase().replace(/\b0x|[\s:,-]/g, '');
  return /^[\da-f]+$/.test(hex) && hex.length % 2 === 0 ? hex : undefined;
}
