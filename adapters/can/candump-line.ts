import { stripVTControlCharacters } from 'node:util';
import {
  type CanFrame,
  CLASSIC_BYTES,
  ERROR_FLAG,
  FRAME_LENGTHS,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from './frame.ts';

export interface LoggedFrame {
  /** Seconds, as logged. Null where candump was not asked for times. */
  readonly time: number | null;
  readonly interface: string;
  readonly frame: CanFrame;
}

export type CandumpLine =
  | ({ readonly kind: 'frame' } & LoggedFrame)
  | { readonly kind: 'dropped'; readonly count: number }
  | { readonly kind: 'unreadable' };

const START = /^(?:\(\s*(?:(\d+(?:\.\d+)?)|(\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d)(\.\d+))\)\s*)?(\S+)\s+(.*)$/;
/** `-l` and `-L`. An `_E` is a classic frame's length code above 8, and a last R or T is its direction. */
const COMPACT =
  /^([\da-f]{3}|[\da-f]{8})#(?:(R)\d?|(?:#([\da-f]))?((?:\.?[\da-f]{2})*))(?:_[\da-f])?(?:\s+[RT])?$/i;
/** The screen form. `-x` adds the direction and FD flags, and `-8` puts the length code in braces. */
const COLUMNS =
  /^(?:[RT]X\s+([B-])\s+[E-]\s+)?([\da-f]{3}|[\da-f]{8})\s+(?:\[(\d\d?)\]|\{([\da-f])\})\s*(.*)$/i;
const AFTER_BYTES = /(?:^|\s)(?:'.*'|`.*`|ERRORFRAME)$/;
const DROPPED = /^DROPCOUNT: dropped (\d+) CAN frame/;
/** Comments, candump's own notices, and the lines that `-e` adds under an error frame. */
const NO_FRAME =
  /^\s*(?:$|#|(?:Enabling Logfile|Disabled standard output) )|^\s+[a-z]+(?:-[a-z]+)+(?:\{.*\})?\s*$/;

function build(idDigits: string, data: Buffer, remote: boolean, fd: CanFrame['fd']): CanFrame | undefined {
  const id = parseInt(idDigits, 16);
  const extended = idDigits.length > 3;
  if (fd ? !FRAME_LENGTHS.includes(data.length) : data.length > CLASSIC_BYTES) return undefined;
  if (id >= ERROR_FLAG && id <= ERROR_FLAG + MAX_EXTENDED_ID)
    return { id: id - ERROR_FLAG, extended: false, kind: 'error', data };
  if (id > (extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID)) return undefined;
  return { id, extended, kind: remote ? 'remote' : 'data', data, ...(fd && { fd }) };
}

/** Reads `123#DEADBEEF`, the form that `frameText` writes. */
export function parseFrameText(text: string): CanFrame | undefined {
  const [, id, remote, flags, hex = ''] = COMPACT.exec(text) ?? [];
  if (id === undefined) return undefined;
  const fd = flags === undefined ? undefined : { bitRateSwitch: parseInt(flags, 16) % 2 === 1 };
  return build(id, Buffer.from(hex.replaceAll('.', ''), 'hex'), remote !== undefined, fd);
}

/** Bytes in hex or, with `-i`, in binary. `-S` prints them last first, between backticks. */
function columnBytes(text: string): Buffer | undefined {
  const listed = text.replace(AFTER_BYTES, '').trim();
  const words = listed.includes('`') ? listed.split('`').reverse() : listed.split(/\s+/).filter(Boolean);
  if (!words.every((word) => /^(?:[\da-f]{2}|[01]{8})$/i.test(word))) return undefined;
  return Buffer.from(words.map((word) => parseInt(word, word.length === 2 ? 16 : 2)));
}

function parseColumns(text: string): CanFrame | undefined {
  const [, switchFlag, id, length, lengthCode = '', rest = ''] = COLUMNS.exec(text) ?? [];
  if (id === undefined) return undefined;
  if (rest === 'remote request') return build(id, Buffer.alloc(0), true, undefined);
  const data = columnBytes(rest);
  if (data?.length !== Number(length ?? Math.min(parseInt(lengthCode, 16), CLASSIC_BYTES))) return undefined;
  return build(id, data, false, length?.length === 2 ? { bitRateSwitch: switchFlag === 'B' } : undefined);
}

/** One line of candump's output, in any of its forms. Undefined for a line that says nothing of a frame. */
export function parseCandumpLine(printed: string): CandumpLine | undefined {
  const line = printed.includes('\x1b') ? stripVTControlCharacters(printed) : printed;
  const [, seconds, day, timeOfDay, fraction, name = '', rest = ''] = START.exec(line.trim()) ?? [];
  const frame = parseFrameText(rest) ?? parseColumns(rest);
  if (frame && !name.startsWith('#')) {
    // `-tA` prints local time, with no zone.
    const dated = day === undefined ? null : Date.parse(`${day}T${timeOfDay}`) / 1000 + Number(fraction);
    if (Number.isNaN(dated)) return { kind: 'unreadable' };
    return { kind: 'frame', time: seconds === undefined ? dated : Number(seconds), interface: name, frame };
  }
  const dropped = DROPPED.exec(line);
  if (dropped) return { kind: 'dropped', count: Number(dropped[1]) };
  return NO_FRAME.test(line) ? undefined : { kind: 'unreadable' };
}
