import type { Stop } from '../harness/bench/bench.ts';
import type { BenchRecord, TestIdentity } from '../harness/bench/journal-records.ts';
import type { UnitIdentity } from '../harness/bench/rig.ts';
import type { TracedSignal } from '../harness/signals/records.ts';

export const FORMAT = 1;

export interface RunStart {
  readonly type: 'run-start';
  readonly format: typeof FORMAT;
  readonly startedAt: string;
  readonly clock: 'real' | 'virtual';
  /** The system's monotonic time at the clock's zero, to line the journal up with another program's log. */
  readonly monotonicOriginSeconds?: number;
  readonly seed: number;
  readonly strict: boolean;
  readonly defect?: string;
  readonly rig: string;
  readonly spec: string;
  readonly unit: UnitIdentity;
  readonly emulated: boolean;
  readonly signals: Readonly<Record<string, TracedSignal>>;
  /** Every test that was meant to run. */
  readonly tests: readonly TestIdentity[];
}

export interface RunEnd {
  readonly type: 'run-end';
  readonly at: number;
  readonly stop?: Stop;
}

/** One line of `journal.jsonl`. */
export type JournalRecord = RunStart | BenchRecord | RunEnd;
