import { z } from 'zod';
import {
  type Field,
  FORMAT_NAMES,
  holdsBits,
  sizeOf,
  TABLES,
  WORD_ORDERS,
} from '../../../adapters/modbus/fields.ts';
import type { ModbusLayout } from '../../../adapters/modbus/modbus-link.ts';
import { durationMs } from '../../../harness/input/fields.ts';
import type { LinkSetup, Point } from '../../link-type.ts';
import { checkPoll, wholeNumber } from './stream-keys.ts';

const LAST_ADDRESS = 0xffff;
/** Polls carry their own times, so the stream is watched only for stalls. */
export const MODBUS_DRAIN_EVERY_MS = 20;

const station = wholeNumber(0, 255);
const wordOrder = z.preprocess(
  (written) => (typeof written === 'string' ? written.toUpperCase() : written),
  z.enum(WORD_ORDERS),
);

export const modbusOptions = {
  station: station.default(1),
  poll: durationMs({ minMs: 1, maxMs: 60_000 }).default(2),
  wordOrder: wordOrder.default('ABCD'),
  readGap: wholeNumber(0, 2000).default(0),
};

export const modbusAddress = {
  table: z.enum(TABLES),
  address: wholeNumber(0, LAST_ADDRESS),
  format: z.enum(FORMAT_NAMES).optional(),
  wordOrder: wordOrder.optional(),
  bit: wholeNumber(0, 15).optional(),
  station: station.optional(),
};

type Options = z.output<z.ZodObject<typeof modbusOptions>>;
type Address = z.output<z.ZodObject<typeof modbusAddress>>;

function fieldOf(point: Point<Address>, options: Options): Field {
  const { table, address, bit, format = 'uint16' } = point.address;
  const { station = options.station, wordOrder = options.wordOrder } = point.address;
  const field = { signal: point.signal, station, table, address, format, wordOrder, bit };
  if (point.type === 'record' || point.type === 'message')
    throw point.error([], `Modbus carries booleans, numbers and states, and this signal is a ${point.type}`);
  if (point.direction === 'output' && (table === 'discrete' || table === 'input'))
    throw point.error(
      ['table'],
      `the bench drives this signal, and "${table}" is read-only. Use coil or holding`,
    );
  for (const key of ['format', 'wordOrder', 'bit'] as const) {
    if (holdsBits(table) && point.address[key] !== undefined)
      throw point.error([key], `"${table}" holds single bits. Remove ${key}, or use holding or input`);
  }
  if (bit !== undefined && point.address.format !== undefined)
    throw point.error(['format'], 'a bit of a register has no format. Remove one of the two');
  if (point.address.wordOrder !== undefined && sizeOf(field) === 1)
    throw point.error(['wordOrder'], 'this is for 32-bit values. Add format: uint32, int32 or float32');
  if (address + sizeOf(field) - 1 > LAST_ADDRESS)
    throw point.error(['address'], `a ${format} here would run past the last register`);
  return field;
}

function overlap(a: Field, b: Field): boolean {
  if (a.station !== b.station || a.table !== b.table) return false;
  if (a.bit !== undefined && b.bit !== undefined && a.bit !== b.bit) return false;
  return a.address < b.address + sizeOf(b) && b.address < a.address + sizeOf(a);
}

/** Checks where the rig puts its signals. */
export function modbusLayout(setup: LinkSetup<Options, Address>): ModbusLayout {
  const { options, points } = setup;
  checkPoll(setup);
  const inputs: Field[] = [];
  const outputs: Field[] = [];
  for (const point of points) {
    const field = fieldOf(point, options);
    const isOutput = point.direction === 'output';
    // An input on top of an output would show our own stimulus as the unit's answer.
    const other = (isOutput ? [...outputs, ...inputs] : outputs).find((known) => overlap(known, field));
    if (other)
      throw point.error(['address'], `this overlaps ${other.signal}. An output needs addresses of its own`);
    (isOutput ? outputs : inputs).push(field);
  }
  return { inputs, outputs, pollMs: options.poll, readGap: options.readGap };
}
