/** Hex as people paste it (`0x1ACF`, `1a cf`, `1a:cf`) in plain lower case, or undefined if it is not whole bytes. */
export function plainHex(text: string): string | undefined {
  const hex = text.toLowerCase().replace(/\b0x|[\s:,-]/g, '');
  return /^[\da-f]+$/.test(hex) && hex.length % 2 === 0 ? hex : undefined;
}
