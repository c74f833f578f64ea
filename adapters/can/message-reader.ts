import type { Reading } from '../../harness/signals/link.ts';
import type { Value } from '../../harness/signals/value.ts';
import { type BoundMessage, type BoundSignal, nextCount, pageName } from './binding.ts';
import type { Arrival } from './bus.ts';
import { frameTrouble, isSelected, readRaw } from './codec.ts';

/** Turns the frames of one message into readings, and makes sure that none is missing. */
export class MessageReader {
  /** The source of each signal: the message, or its multiplexed page. */
  readonly sources = new Map<string, string>();
  private readonly pages = new Map<string, [BoundSignal, ...BoundSignal[]]>();
  private lastArrivalMs = Infinity;
  private lastCount: number | undefined;

  constructor(private readonly bound: BoundMessage) {
    for (const each of bound.signals) {
      const source = bound.message.name + pageName(each.signal);
      this.sources.set(each.name, source);
      this.pages.set(source, [each, ...(this.pages.get(source) ?? [])]);
    }
  }

  /** Throws if the frame cannot be trusted, or shows that others were lost. */
  read(arrival: Arrival): Reading[] {
    const { frame, earliest, latest } = arrival;
    const trouble = frameTrouble(this.bound.message, frame) ?? this.sequenceTrouble(arrival);
    if (trouble) throw new Error(trouble);

    const readings: Reading[] = [];
    for (const [source, signals] of this.pages) {
      if (!isSelected(signals[0].signal, (by) => readRaw(by, frame.data))) continue;
      const values: Record<string, Value> = {};
      for (const { name, signal, toValue } of signals) values[name] = toValue(readRaw(signal, frame.data));
      readings.push({ kind: 'reading', source, values, earliest, latest });
    }
    return readings;
  }

  private sequenceTrouble({ frame, earliest, latest }: Arrival): string | undefined {
    const { message, counter, gapMs } = this.bound;
    const { lastCount } = this;
    const leastGapMs = earliest - this.lastArrivalMs;
    this.lastArrivalMs = latest;
    this.lastCount = counter && readRaw(counter, frame.data);

    if (counter && lastCount !== undefined && this.lastCount !== nextCount(counter, lastCount)) {
      return this.lastCount === lastCount
        ? `the counter of ${message.name} is frozen at ${lastCount}`
        : `the counter of ${message.name} went from ${lastCount} to ${this.lastCount}: frames were lost`;
    }
    if (leastGapMs <= gapMs) return undefined;
    return `${message.name} was missing for ${Math.round(leastGapMs)} ms, and its gap may be ${gapMs} ms at most`;
  }
}
