import type { SignalType } from '../../harness/signals/signal.ts';
import type { Value } from '../../harness/signals/value.ts';
import { type ByteOrder, type Format, FORMATS, inOrder, misfit, numberBytes, readNumber } from './numbers.ts';

/** Where one signal sits in the frames that begin with `prefix`. */
export interface Slot {
  readonly signal: string;
  readonly type: SignalType;
  readonly prefix: Buffer;
  /** Counted from 0 after the prefix: bytes in a binary frame, fields between commas in a line. */
  readonly at?: number;
  readonly format?: Format;
  readonly bit?: number;
}

/** How values are written after the prefix. Both ways, it throws at what makes no sense. */
export interface Coding {
  decode(slot: Slot, body: Buffer): Value;
  encode(slot: Slot, value: Value | undefined): Buffer;
}

const MOST_MESSAGE_BYTES = 65_535;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i;
const SWITCH_WORDS = new Map([
  ['true', true],
  ['on', true],
  ['false', false],
  ['off', false],
]);

export function isHex(text: string): boolean {
  return text.length % 2 === 0 && !/[^\da-f]/i.test(text);
}

export function begins(payload: Buffer, prefix: Buffer | undefined): boolean {
  return prefix !== undefined && payload.subarray(0, prefix.length).equals(prefix);
}

function messageBytes({ signal }: Slot, value: Value | undefined): Buffer {
  if (typeof value === 'string' && isHex(value) && value.length <= 2 * MOST_MESSAGE_BYTES)
    return Buffer.from(value, 'hex');
  throw misfit(signal, value, `a message, which is up to ${MOST_MESSAGE_BYTES} bytes as hex`);
}

export const textCoding: Coding = {
  decode({ signal, type, at, bit }, body) {
    const line = body.toString('utf8');
    const text = (at === undefined ? line : (line.split(',')[at] ?? '')).trim();
    const nonsense = (wanted: string): Error =>
      new Error(`${signal} should be ${wanted}, and came as ${JSON.stringify(text.slice(0, 60))}`);
    if (type === 'message') {
      if (isHex(text)) return text.toLowerCase();
      throw nonsense('bytes in hex');
    }
    if (bit !== undefined) {
      if (/^(\d+|0x[\da-f]+)$/i.test(text)) return ((BigInt(text) >> BigInt(bit)) & 1n) === 1n;
      throw nonsense('a whole number');
    }
    if (DECIMAL.test(text) && Number.isFinite(Number(text))) return Number(text);
    if (type === 'number' || text === '') throw nonsense(`a ${type}`);
    return (type === 'boolean' ? SWITCH_WORDS.get(text.toLowerCase()) : undefined) ?? text;
  },
  encode(slot, value) {
    const { signal, type, format } = slot;
    if (type === 'message') return Buffer.from(messageBytes(slot, value).toString('hex').toUpperCase());
    if (typeof value === 'string' && !/\p{Cc}/u.test(value)) return Buffer.from(value);
    const number = format
      ? readNumber(signal, numberBytes(signal, value, format), format)
      : typeof value === 'boolean'
        ? Number(value)
        : value;
    if (typeof number !== 'number' || !(Math.abs(number) < 1e15))
      throw misfit(signal, value, 'a line of text');
    return Buffer.from(String(Number(number.toFixed(6))));
  },
};

export function binaryCoding(order: ByteOrder): Coding {
  return {
    decode({ signal, type, at = 0, format = 'uint8', bit }, body) {
      if (type === 'message') return body.toString('hex');
      const end = at + FORMATS[format].size;
      if (body.length < end)
        throw new Error(`${signal} needs ${end} bytes after the prefix, and its frame has ${body.length}`);
      const value = readNumber(signal, inOrder(body.subarray(at, end), order), format);
      return bit === undefined ? value : ((value >>> bit) & 1) === 1;
    },
    encode(slot, value) {
      if (slot.type === 'message') return messageBytes(slot, value);
      return inOrder(numberBytes(slot.signal, value, slot.format ?? 'uint8'), order);
    },
  };
}
