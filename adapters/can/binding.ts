import type { Value } from '../../harness/signals/value.ts';
import { fits, rawOf } from './codec.ts';
import type { DbcMessage, DbcSignal } from './dbc/database.ts';

/** One of the rig's signals, on one of the DBC's. Both conversions throw for a value that has no meaning. */
export interface BoundSignal {
  readonly name: string;
  readonly signal: DbcSignal;
  /** All the values that it can have, where they are names. */
  readonly states?: readonly string[];
  toValue(raw: number): Value;
  toRaw(value: Value): number;
}

/** A DBC message that carries levels. */
export interface BoundMessage {
  readonly message: DbcMessage;
  readonly signals: readonly BoundSignal[];
  readonly counter?: DbcSignal;
  readonly cycleMs?: number;
  /** The longest time allowed from one frame to the next. */
  readonly gapMs: number;
  /** Raw values that never change, for sending. */
  readonly fixed: ReadonlyMap<DbcSignal, number>;
}

/** A `message` signal, whose bytes fill the frames of a DBC message. */
export interface BoundPayload {
  readonly name: string;
  readonly message: DbcMessage;
  readonly isoTp: boolean;
}

export interface Bound {
  readonly messages: readonly BoundMessage[];
  readonly payloads: readonly BoundPayload[];
}

/** The raw values that a rolling counter goes through: all that fit, unless the DBC's range is narrower. */
export function counterRange(counter: DbcSignal): { first: number; count: number } {
  const ends = counter.range ? [counter.range.min, counter.range.max].map((end) => rawOf(counter, end)) : [];
  if (ends.length === 0 || !ends.every((end) => fits(counter, end)))
    return {
      first: counter.encoding === 'signed' ? -(2 ** (counter.bits - 1)) : 0,
      count: 2 ** counter.bits,
    };
  return { first: Math.min(...ends), count: Math.max(...ends) - Math.min(...ends) + 1 };
}

export function nextCount(counter: DbcSignal, raw: number): number {
  const { first, count } = counterRange(counter);
  return first + ((raw - first + 1) % count);
}

/** Names the multiplexed page that holds a signal, such as `[Page=2]`. Empty if every frame holds it. */
export function pageName({ multiplexing }: DbcSignal): string {
  if (!multiplexing) return '';
  const values = multiplexing.ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`));
  return `${pageName(multiplexing.by)}[${multiplexing.by.name}=${values.join()}]`;
}

/** The multiplexers above a signal, each with the first value that selects it. */
export function pageOf({ multiplexing }: DbcSignal): [DbcSignal, number][] {
  return multiplexing
    ? [...pageOf(multiplexing.by), [multiplexing.by, multiplexing.ranges[0]?.[0] ?? 0]]
    : [];
}
