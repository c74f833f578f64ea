import { z } from 'zod';
import { CHECKSUMS } from '../../../adapters/serial/checksums.ts';
import {
  lengthFraming,
  lineFraming,
  type SerialFraming,
  slipFraming,
} from '../../../adapters/serial/framings.ts';
import { type Format, FORMATS } from '../../../adapters/serial/numbers.ts';
import type { SerialProtocol } from '../../../adapters/serial/protocol.ts';
import { begins, binaryCoding, isHex, type Slot, textCoding } from '../../../adapters/serial/slots.ts';
import { durationMs, flag } from '../../../harness/input/fields.ts';
import type { LinkSetup, Point } from '../../link-type.ts';
import { checkPoll, wholeNumber } from './stream-keys.ts';

const LINE_ENDS = { lf: '\n', crlf: '\r\n', cr: '\r' };

const byteOrder = z.enum(['big', 'little']);
/** YAML reads 01 and 10 as numbers, and we could not tell what was meant. */
const bytes = z
  .unknown()
  .refine((written) => typeof written !== 'number', {
    error: 'put this in quotes, such as "01"',
    abort: true,
  })
  .pipe(z.string().max(256));

export const serialOptions = {
  framing: z.enum(['line', 'slip', 'length']).default('line'),
  lineEnd: z.enum(['lf', 'crlf', 'cr']).optional(),
  start: bytes.optional(),
  lengthBytes: z.literal([1, 2]).optional(),
  byteOrder: byteOrder.optional(),
  checksum: z.enum(Object.keys(CHECKSUMS) as (keyof typeof CHECKSUMS)[]).optional(),
  checksumOrder: byteOrder.optional(),
  reports: z.enum(['cyclic', 'changes']).default('cyclic'),
  alive: bytes.optional(),
  ping: bytes.optional(),
  poll: durationMs({ minMs: 1, maxMs: 60_000 }).default(20),
  ack: bytes.optional(),
  oneWay: flag.default(false),
};

export const serialAddress = {
  prefix: bytes.default(''),
  at: wholeNumber(0, 65_535).optional(),
  format: z.enum(Object.keys(FORMATS) as Format[]).optional(),
  bit: wholeNumber(0, 31).optional(),
};

type Options = z.output<z.ZodObject<typeof serialOptions>>;
type Address = z.output<z.ZodObject<typeof serialAddress>>;
type Setup = LinkSetup<Options, Address>;

const FRAMINGS_WITH: Partial<Record<keyof Options, readonly Options['framing'][]>> = {
  lineEnd: ['line'],
  start: ['length'],
  lengthBytes: ['length'],
  byteOrder: ['slip', 'length'],
  checksumOrder: ['slip', 'length'],
};

/** Text on a link of lines, and hex on the others. */
function bytesOf(text: string, isText: boolean, key: string, place: Pick<Setup, 'error'>): Buffer {
  if (isText && /[\r\n]/.test(text)) throw place.error([key], 'leave out the line end. lineEnd sets it');
  const hex = text.replace(/0x|\s/gi, '');
  if (!isText && !isHex(hex)) throw place.error([key], 'give whole bytes in hex, such as "A5 01"');
  return isText ? Buffer.from(text) : Buffer.from(hex, 'hex');
}

function framingOf(setup: Setup): SerialFraming {
  const { options } = setup;
  for (const [key, framings] of Object.entries(FRAMINGS_WITH)) {
    if (options[key as keyof Options] !== undefined && !framings.includes(options.framing))
      throw setup.error([key], `this needs framing: ${framings.join(' or ')}`);
  }
  const usual = options.checksum && CHECKSUMS[options.checksum];
  const checksum = usual && { ...usual, order: options.checksumOrder ?? usual.order };
  if (options.framing === 'line') return lineFraming(LINE_ENDS[options.lineEnd ?? 'lf'], checksum);
  if (options.framing === 'slip') return slipFraming(checksum);
  const start = bytesOf(options.start ?? '', false, 'start', setup);
  return lengthFraming(
    { start, size: options.lengthBytes ?? 2, order: options.byteOrder ?? 'big' },
    checksum,
  );
}

function slotOf(point: Point<Address>, isText: boolean): Slot {
  const { signal, type, direction, address } = point;
  if (type === 'record')
    throw point.error(
      [],
      'a serial link carries booleans, numbers, states and messages, and this is a record',
    );
  for (const key of ['at', 'format', 'bit'] as const) {
    if (address[key] === undefined) continue;
    if (type === 'message') throw point.error([key], 'a message is all that follows its prefix. Remove this');
    if (direction === 'output' && key !== 'format')
      throw point.error([key], 'an output is sent alone, right after its prefix. Remove this');
  }
  const { format = 'uint8', bit } = address;
  if (!isText && bit !== undefined && (format === 'float32' || bit >= 8 * FORMATS[format].size))
    throw point.error(['bit'], `a ${format} has no bit ${bit}`);
  return { ...address, signal, type, prefix: bytesOf(address.prefix, isText, 'prefix', point) };
}

function slotsOf(setup: Setup, direction: Point<Address>['direction'], ack?: Buffer): Slot[] {
  const slots: Slot[] = [];
  for (const point of setup.points.filter((one) => one.direction === direction)) {
    const slot = slotOf(point, setup.options.framing === 'line');
    const clashes = (prefix?: Buffer): boolean =>
      prefix !== undefined && (begins(prefix, slot.prefix) || begins(slot.prefix, prefix));
    const sharesFrame = (other: Slot): boolean =>
      direction === 'input' &&
      other.prefix.equals(slot.prefix) &&
      ![other.type, slot.type].includes('message');
    const other = clashes(ack)
      ? 'ack'
      : slots.find((one) => clashes(one.prefix) && !sharesFrame(one))?.signal;
    if (other) throw point.error(['prefix'], `its frames could not be told from those of ${other}`);
    slots.push(slot);
  }
  return slots;
}

/** Silence proves nothing, so a rig must say how a quiet link differs from an unplugged one. */
function checkProofOfLife(setup: Setup, { inputs, reports, alive, ping, ack }: SerialProtocol): void {
  if (ping && !alive) throw setup.error(['ping'], 'add alive, to say how the answer to this begins');
  if (ping && alive?.equals(ping))
    throw setup.error(['alive'], 'this is the same as ping, so an echo on the line would pass for an answer');
  if (alive && ack && (begins(alive, ack) || begins(ack, alive)))
    throw setup.error(['alive'], 'these frames could not be told from those of ack');
  if (alive || (reports === 'cyclic' && inputs.some(({ type }) => type !== 'message'))) return;
  if (inputs.length > 0)
    throw setup.error([], 'a dead link would look like a quiet one. Add alive, and ping if it must be asked');
  if (!ack && !setup.options.oneWay)
    throw setup.error(
      [],
      'nothing would show that outputs arrive. Add ack or alive, or accept that with oneWay: true',
    );
}

/** Checks what the rig says about a serial link's frames. */
export function serialProtocol(setup: Setup): SerialProtocol {
  const { options } = setup;
  const isText = options.framing === 'line';
  const [alive, ping, ack] = (['alive', 'ping', 'ack'] as const).map((key) => {
    const frame = options[key] === undefined ? undefined : bytesOf(options[key], isText, key, setup);
    if (frame?.length === 0) throw setup.error([key], 'this is empty');
    return frame;
  });
  const protocol = {
    framing: framingOf(setup),
    coding: isText ? textCoding : binaryCoding(options.byteOrder ?? 'big'),
    hasChecksum: options.checksum !== undefined,
    inputs: slotsOf(setup, 'input', ack),
    outputs: slotsOf(setup, 'output'),
    reports: options.reports,
    pollMs: options.poll,
    alive,
    ping,
    ack,
  };
  checkPoll(setup);
  checkProofOfLife(setup, protocol);
  return protocol;
}
