import type { Value } from '../../harness/signals/value.ts';

export type ByteOrder = 'big' | 'little';

const FLOAT32_MAX = 3.4028234663852886e38;
export const FORMATS = {
  uint8: { size: 1, min: 0, max: 0xff, as: 'UInt8' },
  int8: { size: 1, min: -0x80, max: 0x7f, as: 'Int8' },
  uint16: { size: 2, min: 0, max: 0xffff, as: 'UInt16BE' },
  int16: { size: 2, min: -0x8000, max: 0x7fff, as: 'Int16BE' },
  uint32: { size: 4, min: 0, max: 0xffff_ffff, as: 'UInt32BE' },
  int32: { size: 4, min: -0x8000_0000, max: 0x7fff_ffff, as: 'Int32BE' },
  float32: { size: 4, min: -FLOAT32_MAX, max: FLOAT32_MAX, as: 'FloatBE' },
} as const;
export type Format = keyof typeof FORMATS;

/** Turns big-endian bytes into `order`, or back. */
export function inOrder(bytes: Buffer, order: ByteOrder): Buffer {
  return order === 'big' ? bytes : Buffer.from(bytes).reverse();
}

export function misfit(signal: string, value: Value | undefined, room: string): Error {
  const shown = typeof value === 'number' ? String(value) : String(JSON.stringify(value)).slice(0, 60);
  return new Error(`${signal}: the raw value ${shown} does not fit ${room}`);
}

export function readNumber(signal: string, bigEndian: Buffer, format: Format): number {
  const value = bigEndian[`read${FORMATS[format].as}`]();
  if (!Number.isFinite(value)) throw new Error(`${signal} reads as ${value}, which is no measurement`);
  return value;
}

/** Big-endian, and rounded to the format. A value that does not fit is refused. */
export function numberBytes(signal: string, value: Value | undefined, format: Format): Buffer {
  const { size, min, max, as } = FORMATS[format];
  const number = typeof value === 'boolean' || typeof value === 'number' ? Number(value) : NaN;
  const rounded = format === 'float32' ? number : Math.round(number);
  if (!(rounded >= min && rounded <= max)) throw misfit(signal, value, `${format} (${min} to ${max})`);
  const bytes = Buffer.alloc(size);
  bytes[`write${as}`](rounded);
  return bytes;
}
