import type { Window } from '../../../harness/signals/window.ts';
import type { Chunk } from '../../serial/byte-stream.ts';
import {
  type CanFrame,
  CLASSIC_BYTES,
  dataText,
  FRAME_LENGTHS,
  idText,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from '../frame.ts';

/** Ends a line as a refusal, where a return ends it as accepted. */
export const BELL = '\x07';
/** `S0` to `S8`. */
export const BITRATES: readonly number[] = [10e3, 20e3, 50e3, 100e3, 125e3, 250e3, 500e3, 800e3, 1e6];
/** Longer than any frame, so a line that is cut to this is still refused. */
const MAX_LINE_CHARACTERS = 160;
/** `t` data, `r` remote, `d` FD and `b` FD with bit rate switch. A capital means an extended id. */
const FRAME = /^(?:[trdb]([\da-fA-F]{3})|[TRDB]([\da-fA-F]{8}))([\da-fA-F])([\da-fA-F]*)$/;
const TIMESTAMP_DIGITS = [0, 4, 8];

export function slcanLine(frame: CanFrame): string {
  const letter = frame.fd ? (frame.fd.bitRateSwitch ? 'b' : 'd') : frame.kind === 'remote' ? 'r' : 't';
  const lengthCode = FRAME_LENGTHS.indexOf(frame.data.length).toString(16).toUpperCase();
  return `${frame.extended ? letter.toUpperCase() : letter}${idText(frame)}${lengthCode}${dataText(frame)}\r`;
}

/** Undefined unless the whole line is a frame. An adapter's own timestamp is dropped. */
export function parseSlcanFrame(line: string): CanFrame | undefined {
  const [, standardId, extendedId, lengthCode, digits = ''] = FRAME.exec(line) ?? [];
  if (lengthCode === undefined) return undefined;
  const letter = line.charAt(0).toLowerCase();
  const extended = extendedId !== undefined;
  const id = parseInt(extendedId ?? standardId ?? '', 16);
  const fd = letter === 'd' || letter === 'b' ? { bitRateSwitch: letter === 'b' } : undefined;
  const length = FRAME_LENGTHS[parseInt(lengthCode, 16)] ?? 0;
  const dataDigits = letter === 'r' ? 0 : 2 * length;
  if (id > (extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID) || (!fd && length > CLASSIC_BYTES))
    return undefined;
  if (!TIMESTAMP_DIGITS.includes(digits.length - dataDigits)) return undefined;
  const data = Buffer.from(digits.slice(0, dataDigits), 'hex');
  return { id, extended, kind: letter === 'r' ? 'remote' : 'data', data, ...(fd && { fd }) };
}

export interface Line extends Window {
  /** Without its return. A refusal ends in `BELL`. */
  readonly text: string;
}

/** Gives the lines that each chunk completes, however they are split or merged. */
export function lineSplitter(): (chunk: Chunk) => Line[] {
  let unfinished = '';
  let startedMs = 0;
  return ({ bytes, earliest, latest }) => {
    if (unfinished === '') startedMs = earliest;
    // Some firmware follows each return with a line feed.
    const more = bytes.toString('latin1').replaceAll('\n', '').replaceAll(BELL, `${BELL}\r`);
    const texts = (unfinished + more).split('\r');
    unfinished = texts.pop()?.slice(0, MAX_LINE_CHARACTERS) ?? '';
    const lines = texts.map((text, index) => ({
      text,
      earliest: index === 0 ? startedMs : earliest,
      latest,
    }));
    if (lines.length > 0) startedMs = earliest;
    return lines;
  };
}
