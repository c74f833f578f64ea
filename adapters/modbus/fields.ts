import type { Value } from '../../harness/signals/value.ts';
import { FORMATS, misfit, numberBytes, readNumber } from '../serial/numbers.ts';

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

export function holdsBits(table: Table): boolean {
  return table === 'coil' || table === 'discrete';
}

/** How many addresses it takes. */
export function sizeOf({ format }: Field): number {
  return FORMATS[format].size / 2;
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
  return readNumber(field.signal, reordered(bytes, field), field.format);
}

/** Puts a value into `cells`, rounded to the field's format. One that does not fit is refused. */
export function encodeField(field: Field, value: Value | undefined, cells: number[], start: number): void {
  const index = field.address - start;
  if (holdsBits(field.table) || field.bit !== undefined) {
    if (typeof value !== 'boolean' && value !== 0 && value !== 1)
      throw misfit(field.signal, value, 'one bit');
    const bit = field.bit ?? 0;
    cells[index] = ((cells[index] ?? 0) & ~(1 << bit)) | (Number(value) << bit);
    return;
  }
  const bytes = reordered(numberBytes(field.signal, value, field.format), field);
  for (let word = 0; word < sizeOf(field); word++) cells[index + word] = bytes.readUInt16BE(2 * word);
}
