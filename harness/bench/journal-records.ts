import type { Check, CheckResult } from '../checks/check.ts';
import type { Verdict } from '../checks/verdict.ts';
import type { TraceRecord } from '../signals/records.ts';
import type { Unit } from '../signals/units.ts';
import type { Values } from '../signals/value.ts';
import type { Interval, Window } from '../signals/window.ts';

export interface TestIdentity {
  /** The same from run to run. */
  readonly id: string;
  readonly plan: string;
  readonly title: string;
  /** Those that its titles or its body name. */
  readonly requirements: readonly string[];
}

export interface TestStart extends TestIdentity {
  readonly type: 'test-start';
  readonly at: number;
  /** Every level at that instant, so that a test's records can be read without those before it. */
  readonly values: Values;
}

export interface CheckRecord {
  readonly type: 'check';
  readonly at: number;
  readonly check: Check;
  readonly result: CheckResult;
  /** When the response, or the lapse, happened. */
  readonly event?: Window;
}

/** Something measured for the reader and held to no limit: a threshold that a sweep found, a sum, a table. */
export interface Finding {
  readonly requirement?: string;
  readonly what: string;
  readonly measured?: Interval & { readonly unit: Unit };
  /** The first row holds the headings. */
  readonly table?: readonly (readonly string[])[];
  /** A file for the run's folder, such as a log that another command reads. The name has no folder in it. */
  readonly attachment?: { readonly name: string; readonly text: string };
  /** The speed limits along the track that the test ran over, to draw speed against. */
  readonly speedLimits?: readonly { readonly fromFt: number; readonly toFt: number; readonly mph: number }[];
}

export interface FindingRecord extends Finding {
  readonly type: 'finding';
  readonly at: number;
}

export interface PromptRecord extends Window {
  readonly type: 'prompt';
  readonly question: string;
  readonly answer: string;
  readonly by: string;
}

export interface TestEnd {
  readonly type: 'test-end';
  readonly id: string;
  readonly at: number;
  readonly verdict: Verdict;
  /** Why, when no check explains the verdict. */
  readonly reason?: string;
  /** `completed` if its body ran to the end, `check` if a check stopped it, else the verdict of what did. */
  readonly ending: 'completed' | 'check' | Verdict;
  /** The spec values that shaped it, keyed as `Spec.reading` takes them. */
  readonly specReadings: Readonly<Record<string, unknown>>;
}

export interface SafeStateRecord {
  readonly type: 'safe-state';
  readonly at: number;
  /** Empty when every step was confirmed. */
  readonly failures: readonly string[];
  /** The outputs that the equipment read back to us. */
  readonly readBack: readonly string[];
}

/** All that a bench journals. Times are milliseconds on its clock. */
export type BenchRecord =
  TraceRecord | TestStart | CheckRecord | FindingRecord | PromptRecord | TestEnd | SafeStateRecord;
