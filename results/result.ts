import type { Finding, PromptRecord, TestIdentity } from '../harness/bench/journal-records.ts';
import type { UnitIdentity } from '../harness/bench/rig.ts';
import type { CheckResult } from '../harness/checks/check.ts';
import type { Verdict } from '../harness/checks/verdict.ts';
import type { BenchStart, RequirementAsRun, RunStart, SourceFile } from './run-records.ts';
import type { TimingQuality } from './timing-quality.ts';

export interface FindingResult extends Pick<Finding, 'requirement' | 'what' | 'measured' | 'table'> {
  /** Its attachment's path in the run's folder. */
  readonly file?: string;
}

/** One go at a test. */
export interface Attempt {
  verdict: Verdict;
  reason?: string;
  /** The id of its bench. Absent if it never started. */
  readonly bench?: string;
  benchSeconds: number;
  readonly checks: CheckResult[];
  readonly findings: FindingResult[];
  prompts?: Pick<PromptRecord, 'question' | 'answer' | 'by'>[];
}

export interface TestResult extends TestIdentity, Attempt {
  /** Which of several runs of the test this is, from 1. */
  readonly repeat?: number;
  /** Earlier attempts, which were lost with their bench. */
  readonly attempts?: readonly Attempt[];
}

export type FileHash = Omit<SourceFile, 'text'>;

export interface BenchResult extends Omit<BenchStart, 'type' | 'signals' | 'rigFiles'> {
  readonly rigFiles: readonly FileHash[];
  readonly timing: TimingQuality;
}

export interface RequirementResult extends RequirementAsRun {
  /** `partial` when what ran passed, but some of its tests did not run or did not finish. */
  readonly status: Verdict | 'partial';
  /** The ids of the tests that checked it, and of those that name it and have not shown all they would. */
  readonly tests: readonly string[];
  readonly checks: number;
  /** The check that came nearest to its limit, or went furthest past it. */
  readonly worst?: CheckResult & { readonly test: string };
}

export interface Acceptance {
  readonly complete: boolean;
  /** Why it is not complete. */
  readonly gaps: readonly string[];
  /** What a signer must know either way. */
  readonly notes: readonly string[];
}

/** `result.json`. */
export interface RunResult extends Pick<
  RunStart,
  'format' | 'startedAt' | 'seed' | 'operator' | 'versions' | 'spec' | 'shard' | 'mergedFrom' | 'judged'
> {
  readonly verdict: Verdict;
  /** Why the run stopped early, if it did. */
  readonly reason?: string;
  readonly benchSeconds: number;
  readonly endedAt?: string;
  readonly specSha256: string;
  readonly specFiles: readonly FileHash[];
  readonly plans: readonly { readonly name: string; readonly sha256: string; readonly tests: number }[];
  /** Only when every test ran on the same one. */
  readonly unit?: UnitIdentity;
  /** True if any bench's unit was. */
  readonly emulated: boolean;
  readonly benches: readonly BenchResult[];
  readonly faults: readonly string[];
  readonly acceptance: Acceptance;
  readonly requirements: readonly RequirementResult[];
  readonly tests: readonly TestResult[];
}

export function countVerdicts(tests: readonly { verdict: Verdict }[]): Partial<Record<Verdict, number>> {
  const counts: Partial<Record<Verdict, number>> = {};
  for (const { verdict } of tests) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return counts;
}

/** Every line that explains why a test did not pass. */
export function troublesOf(test: Attempt): string[] {
  const checks = test.checks.filter((check) => check.verdict !== 'pass').map((check) => check.summary);
  return test.reason === undefined ? checks : [...checks, test.reason];
}
