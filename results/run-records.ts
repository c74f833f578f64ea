import type { Stop } from '../harness/bench/bench.ts';
import type { BenchRecord, TestIdentity } from '../harness/bench/journal-records.ts';
import type { Calibration, UnitIdentity } from '../harness/bench/rig.ts';
import type { TracedSignal } from '../harness/signals/records.ts';
import type { Attributed, SpecLimit } from '../harness/spec/spec.ts';

export const FORMAT = 1;

/** A text file that shaped the run. The hash is of `text` as UTF-8. */
export interface SourceFile {
  readonly path: string;
  readonly sha256: string;
  readonly text: string;
  /** It is not a spec or a rig, but a file that one names. */
  readonly named?: boolean;
}

export interface RequirementAsRun extends Attributed {
  readonly id: string;
  readonly title: string;
  readonly limits: Readonly<Record<string, SpecLimit>>;
  /** The spec leaves it out. */
  readonly omitted?: boolean;
}

export interface PlanAsRun {
  readonly name: string;
  /** Of its files' hashes, in order. */
  readonly sha256: string;
  readonly files: readonly SourceFile[];
  /** How many of its tests the spec calls for, whether or not this run chose them. */
  readonly tests: number;
}

/** What `check` judged. */
export interface Origin {
  readonly kind: 'run' | 'trace';
  readonly path: string;
  /** Of the journal, or of the CSV file. */
  readonly sha256: string;
  readonly at: string;
  /** Why each requirement that a trace could not show was not applied, by its id. */
  readonly notApplied?: Readonly<Record<string, string>>;
  /** What else a reader must know of how it was judged. */
  readonly notes?: readonly string[];
}

export interface RunStart {
  readonly type: 'run-start';
  readonly format: typeof FORMAT;
  readonly startedAt: string;
  readonly seed: number;
  readonly strict: boolean;
  readonly operator?: string;
  readonly versions: Readonly<Record<string, string>>;
  readonly spec: string;
  /** Bases first. */
  readonly specFiles: readonly SourceFile[];
  readonly requirements: readonly RequirementAsRun[];
  readonly plans: readonly PlanAsRun[];
  /** Every test that was meant to run. One that is to run several times is listed as often. */
  readonly tests: readonly TestIdentity[];
  /** `index` counts from 1. `whole` has the ids of the tests of all the shards, in order. */
  readonly shard?: { readonly index: number; readonly count: number; readonly whole: readonly string[] };
  /** The shards that it was put together from, each with the hash of its journal. */
  readonly mergedFrom?: readonly Omit<SourceFile, 'text'>[];
  readonly judged?: Origin;
}

/** A bench and its unit. The records that follow are its own, and on its clock. */
export interface BenchStart {
  readonly type: 'bench';
  /** No other bench of the run has it. */
  readonly id: string;
  readonly rig: string;
  readonly rigFiles: readonly SourceFile[];
  readonly clock: 'real' | 'virtual' | 'recorded';
  /** The time of day at the clock's zero, in milliseconds since 1970. */
  readonly epochMs?: number;
  /** The system's monotonic time at the clock's zero, to line the journal up with another program's log. */
  readonly monotonicOriginSeconds?: number;
  readonly unit: UnitIdentity;
  readonly emulated: boolean;
  readonly defect?: string;
  readonly calibration: readonly (Calibration & { readonly expired: boolean })[];
  /** Why the run went ahead with an expired calibration. */
  readonly waiver?: string;
  readonly links: readonly {
    readonly name: string;
    readonly inputLatencyMs: number;
    readonly outputLatencyMs: number;
  }[];
  readonly signals: Readonly<Record<string, TracedSignal>>;
}

/** The records that follow are those of a bench that was introduced earlier. */
export interface BenchResumed {
  readonly type: 'bench-resumed';
  readonly id: string;
}

/** The newest attempt at this test was lost with its bench, ended or not. Another may take its place. */
export interface Retry {
  readonly type: 'retry';
  readonly id: string;
  readonly reason: string;
}

export interface RunEnd {
  readonly type: 'run-end';
  readonly endedAt: string;
  readonly stop?: Stop;
}

/** One line of `journal.jsonl`, without its place in the chain. */
export type JournalRecord = RunStart | BenchStart | BenchResumed | BenchRecord | Retry | RunEnd;
