import type { BenchRecord } from '../harness/bench/journal-records.ts';
import type { TracedSignal } from '../harness/signals/records.ts';

/** How wide the windows of a kind of event were. The median and 99th percentile are at most 5 % too high. */
export interface Spread {
  readonly count: number;
  readonly medianMs: number;
  readonly p99Ms: number;
  readonly maxMs: number;
}

/** How closely a bench could place events in time. */
export interface TimingQuality {
  readonly stimuli?: Spread;
  readonly responses?: Spread;
  /** The longest that an input went unwatched, where that was long enough to be journalled. */
  readonly longestGapMs?: number;
}

const STEP = 1.05;
const FINEST_MS = 0.001;
const microseconds = (ms: number): number => Math.round(ms * 1000) / 1000;

/** Counts widths in geometric steps, so that a run of any length takes the same memory. */
class Widths {
  private readonly steps: ({ count: number; widestMs: number } | undefined)[] = [];
  private count = 0;

  add(widthMs: number): void {
    const index = Math.ceil(Math.log(Math.max(1, widthMs / FINEST_MS)) / Math.log(STEP));
    const step = (this.steps[index] ??= { count: 0, widestMs: 0 });
    step.count++;
    step.widestMs = Math.max(step.widestMs, widthMs);
    this.count++;
  }

  spread(): Spread | undefined {
    if (this.count === 0) return undefined;
    const at = (share: number): number => {
      let seen = 0;
      const reached = this.steps.find((step) => (seen += step?.count ?? 0) >= share * this.count);
      return microseconds(reached?.widestMs ?? 0);
    };
    return { count: this.count, medianMs: at(0.5), p99Ms: at(0.99), maxMs: at(1) };
  }
}

export class TimingMeter {
  private readonly widths = { output: new Widths(), input: new Widths() };
  private longestGapMs: number | undefined;

  constructor(private readonly signals: Readonly<Record<string, TracedSignal>>) {}

  add(record: BenchRecord): void {
    if (record.type === 'sample') {
      const info = this.signals[record.signal];
      if (info && !info.continuous) this.widths[info.direction].add(record.latest - record.earliest);
    } else if (record.type === 'alive') {
      for (const [from, to] of record.gaps ?? [])
        this.longestGapMs = Math.max(this.longestGapMs ?? 0, microseconds(to - from));
    }
  }

  quality(): TimingQuality {
    const { widths, longestGapMs } = this;
    return { stimuli: widths.output.spread(), responses: widths.input.spread(), longestGapMs };
  }
}
