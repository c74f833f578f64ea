import { namesOfBits } from '../error-frame.ts';

/** Lawicel's answer to `F`, from the lowest bit. Bit 6 is lost arbitration, which is routine. */
const FLAGS = [
  'receive queue full',
  'send queue full',
  'error warning',
  'data overrun',
  'flag 4',
  'error passive',
  '',
  'bus error or bus-off',
];
/** The state lines that Linux's slcan driver knows, such as `sb256256`. */
const STATES: Readonly<Record<string, string>> = { w: 'error warning', p: 'error passive', b: 'bus-off' };

export const STATUS_REPLY = /^F[\da-fA-F]{2}$/;

/** What a line of status complains of: empty if all is well, and undefined if it is some other line. */
export function complaintsIn(line: string): string[] | undefined {
  if (STATUS_REPLY.test(line)) return namesOfBits(parseInt(line.slice(1), 16), FLAGS);
  if (/^s[awpb]\d{6}$/.test(line)) return [STATES[line.charAt(1)] ?? []].flat();
  return /^e\d[abBcfoOs]+$/.test(line) ? [`bus error ${line}`] : undefined;
}
