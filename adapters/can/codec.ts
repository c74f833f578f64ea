import { FORMATS } from '../serial/numbers.ts';
import type { DbcMessage, DbcSignal } from './dbc/database.ts';
import { type CanFrame, FRAME_LENGTHS } from './frame.ts';

const EXACT_BITS = 53;
const scratch = new DataView(new ArrayBuffer(8));

function readWide({ runs, bits, encoding }: DbcSignal, data: Uint8Array): number {
  let pattern = 0n;
  for (const run of runs)
    pattern =
      (pattern << BigInt(run.bits)) | BigInt(((data[run.byte] ?? 0) >> run.shift) & ((1 << run.bits) - 1));
  if (encoding !== 'float') return Number(encoding === 'signed' ? BigInt.asIntN(bits, pattern) : pattern);
  scratch.setBigUint64(0, pattern);
  return scratch.getFloat64(0);
}

/** The value before factor and offset. Past 53 bits it is the nearest double. */
export function readRaw(signal: DbcSignal, data: Uint8Array): number {
  if (signal.bits > EXACT_BITS) return readWide(signal, data);
  let pattern = 0;
  for (const { byte, shift, bits } of signal.runs)
    pattern = pattern * (1 << bits) + (((data[byte] ?? 0) >> shift) & ((1 << bits) - 1));
  if (signal.encoding === 'unsigned') return pattern;
  if (signal.encoding === 'signed')
    return pattern >= 2 ** (signal.bits - 1) ? pattern - 2 ** signal.bits : pattern;
  scratch.setUint32(0, pattern);
  return scratch.getFloat32(0);
}

function bitPattern({ encoding, bits }: DbcSignal, raw: number): bigint {
  if (encoding !== 'float') return BigInt.asUintN(bits, BigInt(Math.round(raw)));
  if (bits === 32) scratch.setFloat32(0, raw);
  else scratch.setFloat64(0, raw);
  return scratch.getBigUint64(0) >> BigInt(64 - bits);
}

function writeRaw(signal: DbcSignal, raw: number, data: Uint8Array): void {
  let pattern = bitPattern(signal, raw);
  for (const { byte, shift, bits } of signal.runs.toReversed()) {
    const mask = ((1 << bits) - 1) << shift;
    data[byte] = ((data[byte] ?? 0) & ~mask) | (Number(BigInt.asUintN(bits, pattern)) << shift);
    pattern >>= BigInt(bits);
  }
}

export function physicalOf({ factor, offset }: DbcSignal, raw: number): number {
  return raw * factor + offset;
}

/** The nearest raw value, which may not fit: see `fits`. */
export function rawOf({ factor, offset, encoding }: DbcSignal, physical: number): number {
  const raw = (physical - offset) / factor;
  return encoding === 'float' ? raw : Math.round(raw);
}

export function fits({ encoding, bits }: DbcSignal, raw: number): boolean {
  if (encoding === 'float') return Math.abs(raw) <= (bits === 32 ? FORMATS.float32.max : Number.MAX_VALUE);
  const lowest = encoding === 'signed' ? -(2 ** (bits - 1)) : 0;
  return raw >= lowest && raw < lowest + 2 ** bits;
}

/** Whether the multiplexers above the signal select it, given their raw values. */
export function isSelected(signal: DbcSignal, rawOfMultiplexer: (multiplexer: DbcSignal) => number): boolean {
  for (let above = signal.multiplexing; above; above = above.by.multiplexing) {
    const raw = rawOfMultiplexer(above.by);
    if (!above.ranges.some(([from, to]) => raw >= from && raw <= to)) return false;
  }
  return true;
}

/** Why `frame` cannot be read as `message`. Padding after the message's bytes is allowed. */
export function frameTrouble(message: DbcMessage, { data }: CanFrame): string | undefined {
  if (message.trouble || data.length >= message.bytes) return message.trouble;
  return `a frame of ${message.name} has ${data.length} bytes, and the DBC says ${message.bytes}`;
}

/** The signals that are in this frame. Ask `frameTrouble` first. */
export function signalsIn(message: DbcMessage, data: Uint8Array): DbcSignal[] {
  const read = (multiplexer: DbcSignal): number => readRaw(multiplexer, data);
  return message.signals.filter((signal) => isSelected(signal, read));
}

/** Physical values by name. Ask `frameTrouble` first. */
export function decode(message: DbcMessage, data: Uint8Array): Record<string, number> {
  return Object.fromEntries(
    signalsIn(message, data).map((signal) => [signal.name, physicalOf(signal, readRaw(signal, data))]),
  );
}

/** A frame of `message` that holds `bytes`, padded with zeros to a length that CAN has. */
export function frameOf({ id, extended, fd, bytes: length }: DbcMessage, bytes: Uint8Array): CanFrame {
  const data = Buffer.alloc(FRAME_LENGTHS.find((allowed) => allowed >= length) ?? length);
  data.set(bytes);
  return { id, extended, kind: 'data', data, ...(fd && { fd }) };
}

/** Signals that `raws` leaves out take their start values. Those that are not selected are not sent. */
export function encode(message: DbcMessage, raws: ReadonlyMap<DbcSignal, number>): CanFrame {
  const data = new Uint8Array(message.bytes);
  const rawFor = (signal: DbcSignal): number => raws.get(signal) ?? signal.startRaw;
  // Given values go last, in case the file lays another signal over the same bits.
  for (const signal of [...message.signals.filter((each) => !raws.has(each)), ...raws.keys()]) {
    if (isSelected(signal, rawFor)) writeRaw(signal, rawFor(signal), data);
  }
  return frameOf(message, data);
}
