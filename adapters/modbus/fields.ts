import type { Value } from '../../harness/signals/value.ts';

export const TABLES = ['coil', 'discrete', 'holding', 'input'] as const;
export const FORMAT_NAMES = ['uint16', 'int16', 'uint32', 'int32', 'float32'] as const;
/** The bytes of a 32-bit value as they travel. A is the most significant. */
export const WORD_ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;
export type Table = (typeof TABLES)[number];
type FormatName = (typeof FORMAT_NAMES)[number];

/** Where one signal sits. */
export interface Field {
  readonly signal: string;
  readonly station: number;
  readonly table: Table;
  readonly address: number;
  readonly format: FormatName;
  readonly wordOrder: (typeof WORD_ORDERS)[number];
  readonly bit?: number;
}

const FLOAT32_MAX = 3.4028234663852886e38;
const FORMATS = {
  uint16: { size: 1, min: 0, max: 0xffff, as: 'UInt16BE' },
  int16: { size: 1, min: -0x8000, max: 0x7fff, as: 'Int16BE' },
  uint32: { size: 2, min: 0, max: 0xffff_ffff, as: 'UInt32BE' },
  int32: { size: 2, min: -0x8000_0000, max: 0x7fff_ffff, as: 'Int32BE' },
  float32: { size: 2, min: -FLOAT32_MAX, max: FLOAT32_MAX, as: 'FloatBE' },
} as const;

export function holdsBits(table: Table): boolean {
  return table === 'coil' || table === 'discrete';
}

/** How many addresses it takes. */
export function sizeOf({ format }: Field): number {
  return FORMATS[format].size;
}

/** Each order is its own inverse, so this serves both ways. */
function reordered(bytes: Buffer, { wordOrder }: Field): Buffer {
  if (bytes.length === 2) return bytes;
  return Buffer.from([...wordOrder].map((letter) => bytes.readUInt8('ABCD'.indexOf(letter))));
}

/** Reads a field from `cells`, the coils or registers that begin at address `start`. */
export function decodeField(field: Field, cells: readonly number[], start: number): number | boolean {
  const first = cells[field.address - start] ?? 0;
  if (holdsBits(field.table) || field.bit !== undefined) return ((first >> (field.bit ?? 0)) & 1) === 1;
  const bytes = Buffer.alloc(2 * sizeOf(field));
  bytes.writeUInt16BE(first);
  if (bytes.length > 2) bytes.writeUInt16BE(cells[field.address - start + 1] ?? 0, 2);
  const value = reordered(bytes, field)[`read${FORMATS[field.format].as}`]();
  if (!Number.isFinite(value)) throw new Error(`${field.signal} reads as ${value}, which is no measurement`);
  return value;
}

/** Puts a value into `cells`, rounded to the field's format. One that does not fit is refused. */
export function encodeField(field: Field, value: Value | undefined, cells: number[], start: number): void {
  const index = field.address - start;
  const number = typeof value === 'boolean' || typeof value === 'number' ? Number(value) : NaN;
  const refusal = (room: string): Error => {
    const shown = typeof value === 'number' ? value : JSON.stringify(value);
    return new Error(`${field.signal}: the raw value ${shown} does not fit ${room}`);
  };
  if (holdsBits(field.table) || field.bit !== undefined) {
    if (number !== 0 && number !== 1) throw refusal('one bit');
    const bit = field.bit ?? 0;
    cells[index] = ((cells[index] ?? 0) & ~(1 << bit)) | (number << bit);
    return;
  }
  const { size, min, max, as } = FORMATS[field.format];
  const rounded = field.format === 'float32' ? number : Math.round(number);
  if (!(rounded >= min && rounded <= max)) throw refusal(`${field.format} (${min} to ${max})`);
  const bytes = Buffer.alloc(2 * size);
  bytes[`write${as}`](rounded);
  const ordered = reordered(bytes, field);
  for (let word = 0; word < size; word++) cells[index + word] = ordered.readUInt16BE(2 * word);
}
