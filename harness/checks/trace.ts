import type { FaultRecord, Sample, TracedSignal, TraceRecord } from '../signals/records.ts';
import type { Values } from '../signals/value.ts';
import type { Window } from '../signals/window.ts';

/** A sample, with what is known of when it ended. */
export interface Stretch {
  readonly sample: Sample;
  /** It held at least until about here: the last look that still saw it. */
  readonly surelyUntil: number;
}

/** One test's samples and proofs of life, indexed for checks. */
export class Trace {
  fault: FaultRecord | undefined;
  private readonly samplesOf = new Map<string, Sample[]>();
  private readonly aliveUntil = new Map<string, number>();
  private readonly gapsOf = new Map<string, (readonly [number, number])[]>();
  private readonly pauses: (readonly [number, number])[] = [];
  private endMs: number;

  /** `initial` holds each level's value at `startMs`. */
  constructor(
    readonly signals: Readonly<Record<string, TracedSignal>>,
    readonly startMs: number,
    initial: Values = {},
  ) {
    this.endMs = startMs;
    for (const [signal, value] of Object.entries(initial)) {
      this.add({ type: 'sample', signal, value, earliest: startMs, latest: startMs });
    }
  }

  add(record: TraceRecord): void {
    if (record.type === 'sample') {
      listIn(this.samplesOf, record.signal).push(record);
    } else if (record.type === 'alive') {
      this.aliveUntil.set(record.source, record.until);
      this.endMs = Math.max(this.endMs, record.until);
      if (record.pause) this.pauses.push(record.pause);
      for (const gap of record.gaps ?? []) listIn(this.gapsOf, record.source).push(gap);
    } else if (record.type === 'fault') {
      this.fault ??= record;
    }
  }

  samples(signal: string): readonly Sample[] {
    return this.samplesOf.get(signal) ?? [];
  }

  /** Up to here, no sample means no change. Past it, silence proves nothing. */
  knownUntil(signal: string): number {
    const info = this.signals[signal];
    if (info?.continuous) return this.samples(signal).at(-1)?.latest ?? -Infinity;
    if (info?.direction === 'output') return this.endMs;
    return this.aliveUntil.get(info?.source ?? '') ?? -Infinity;
  }

  gaps(signal: string): readonly (readonly [number, number])[] {
    return this.gapsOf.get(this.signals[signal]?.source ?? '') ?? [];
  }

  /** The window, drawn out to the end of a pause of the equipment if it closed during one. */
  pastPause(window: Window): Window {
    const pause = this.pauses.find(([from, to]) => from <= window.latest && window.latest < to);
    return pause ? { earliest: window.earliest, latest: pause[1] } : window;
  }

  /** The index of the last sample that had surely happened by `instantMs`, or -1. */
  indexAt(signal: string, instantMs: number): number {
    const samples = this.samples(signal);
    let [low, high] = [0, samples.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((samples[middle]?.latest ?? Infinity) <= instantMs) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Each value that the signal can have had from `fromMs` to `toMs`. A message lasts no longer than its window. */
  stretches(signal: string, fromMs: number, toMs: number): Stretch[] {
    const samples = this.samples(signal);
    const momentary = this.signals[signal]?.type === 'message';
    const found: Stretch[] = [];
    for (let index = Math.max(0, this.indexAt(signal, fromMs) + Number(momentary)); ; index++) {
      const sample = samples[index];
      if (!sample || sample.earliest > toMs) return found;
      const next = momentary ? sample : samples[index + 1];
      found.push({
        sample,
        surelyUntil: next?.earliest ?? Math.max(sample.earliest, this.knownUntil(signal)),
      });
    }
  }
}

function listIn<T>(lists: Map<string, T[]>, key: string): T[] {
  let list = lists.get(key);
  if (!list) lists.set(key, (list = []));
  return list;
}
