import { hash } from 'node:crypto';
import type { JournalRecord } from '../run-records.ts';

const HASH_DIGITS = 32;
const SEQ_KEY = ',"seq":';
const HASH_KEY = ',"hash":"';
const TAIL_LENGTH = HASH_KEY.length + HASH_DIGITS + '"}'.length;

/** A record's place in the chain. */
export interface ChainLink {
  readonly seq: number;
  readonly hash: string;
}

export const CHAIN_START: ChainLink = { seq: 0, hash: '' };

/** A journal line taken apart. `body` is all of it that its hash covers. */
export interface ChainedLine extends ChainLink {
  readonly body: string;
}

export function hashAfter(previous: ChainLink, body: string): string {
  return hash('sha256', previous.hash + body).slice(0, HASH_DIGITS);
}

export function chain(previous: ChainLink, record: JournalRecord): ChainedLine {
  const seq = previous.seq + 1;
  const body = `${JSON.stringify(record).slice(0, -1)}${SEQ_KEY}${seq}`;
  return { seq, body, hash: hashAfter(previous, body) };
}

export function formatLine({ body, hash }: ChainedLine): string {
  return `${body}${HASH_KEY}${hash}"}\n`;
}

/** Undefined if the line does not end as a chained one does. */
export function parseLine(line: string): ChainedLine | undefined {
  const bodyEnd = line.length - TAIL_LENGTH;
  if (bodyEnd < 0 || !line.startsWith(HASH_KEY, bodyEnd) || !line.endsWith('"}')) return undefined;
  const body = line.slice(0, bodyEnd);
  const seq = Number(body.slice(body.lastIndexOf(SEQ_KEY) + SEQ_KEY.length));
  return Number.isInteger(seq) ? { seq, body, hash: line.slice(-HASH_DIGITS - 2, -2) } : undefined;
}

export function recordOf({ body }: ChainedLine): JournalRecord {
  return JSON.parse(`${body.slice(0, body.lastIndexOf(SEQ_KEY))}}`) as JournalRecord;
}
