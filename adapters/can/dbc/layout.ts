import { FRAME_LENGTHS } from '../frame.ts';
import type { BitRun, DbcMessage, DbcSignal } from './database.ts';

const MAX_BYTES = Math.max(...FRAME_LENGTHS);
const MAX_MULTIPLEX_DEPTH = 16;

/** In Intel order `start` is the signal's lowest bit. In Motorola order it is the highest. */
export function bitRuns(start: number, length: number, order: 'intel' | 'motorola'): BitRun[] {
  const runs: BitRun[] = [];
  let bit = start % 8;
  // A signal that leaves the largest frame is refused later, so there is no need to follow it further.
  for (let byte = Math.floor(start / 8), left = length; left > 0 && runs.length <= MAX_BYTES; byte++) {
    const bits = Math.min(left, order === 'intel' ? 8 - bit : bit + 1);
    runs.push({ byte, bits, shift: order === 'intel' ? bit : bit + 1 - bits });
    left -= bits;
    bit = order === 'intel' ? 0 : 7;
  }
  return order === 'intel' ? runs.reverse() : runs;
}

function signalTrouble(signal: DbcSignal, message: DbcMessage): string | undefined {
  if (signal.bits === 0) return 'has no bits';
  if (signal.runs.some(({ byte }) => byte >= message.bytes))
    return `does not fit in the ${message.bytes} bytes of ${message.name}`;
  if (signal.encoding === 'float' && signal.bits !== 32 && signal.bits !== 64)
    return `is a float of ${signal.bits} bits, not 32 or 64`;
  if (!Number.isFinite(signal.factor + signal.offset)) return 'has a factor or offset that is too large';
  let depth = 0;
  for (let above = signal.multiplexing; above; above = above.by.multiplexing) {
    if (++depth > MAX_MULTIPLEX_DEPTH)
      return `is multiplexed by itself, or more than ${MAX_MULTIPLEX_DEPTH} deep`;
  }
  return undefined;
}

/** Why frames cannot be coded as the message describes them, with the place in the file. */
export function layoutTrouble(path: string, message: DbcMessage): string | undefined {
  if (message.bytes > MAX_BYTES)
    return `${path}:${message.line}: ${message.name} has ${message.bytes} bytes, and a frame holds ${MAX_BYTES} at most`;
  const seen = new Set<string>();
  for (const signal of message.signals) {
    const trouble = seen.has(signal.name) ? `is in ${message.name} twice` : signalTrouble(signal, message);
    if (trouble) return `${path}:${signal.line}: ${signal.name} ${trouble}`;
    seen.add(signal.name);
  }
  return undefined;
}
