import type { Finding, TestIdentity } from '../harness/bench/journal-records.ts';
import type { CheckResult } from '../harness/checks/check.ts';
import { type Verdict, worst } from '../harness/checks/verdict.ts';
import { describeFault } from '../harness/signals/records.ts';
import { FORMAT, type JournalRecord, type RunEnd, type RunStart } from './run-records.ts';

export interface TestResult extends TestIdentity {
  verdict: Verdict;
  reason?: string;
  benchSeconds: number;
  readonly checks: CheckResult[];
  readonly findings: Finding[];
}

/** `result.json`. */
export interface RunResult extends Pick<
  RunStart,
  'format' | 'startedAt' | 'seed' | 'defect' | 'rig' | 'spec' | 'unit' | 'emulated'
> {
  readonly verdict: Verdict;
  /** Why the run stopped early, if it did. */
  readonly reason?: string;
  readonly benchSeconds: number;
  readonly faults: readonly string[];
  readonly tests: readonly TestResult[];
}

const CUT_OFF = 'the journal ends before the run did';

function seconds(ms: number): number {
  return Math.round(ms) / 1000;
}

/** Folds a journal into a result, record by record, whether the run is live or stored. */
export class ResultBuilder {
  private readonly tests = new Map<string, TestResult>();
  private readonly faults: string[] = [];
  private current: { test: TestResult; startMs: number } | undefined;
  private end: RunEnd | undefined;
  private lastMs = 0;

  constructor(private readonly start: RunStart) {
    for (const { id, plan, title, requirements } of start.tests) {
      this.tests.set(id, {
        id,
        plan,
        title,
        requirements,
        verdict: 'not-run',
        benchSeconds: 0,
        checks: [],
        findings: [],
      });
    }
  }

  /** Gives the test that this record finishes, if it finishes one. */
  add(record: JournalRecord): TestResult | undefined {
    if ('at' in record) this.lastMs = Math.max(this.lastMs, record.at);
    const test = this.current?.test;
    if (record.type === 'fault') {
      this.faults.push(describeFault(record));
    } else if (record.type === 'run-end') {
      this.end = record;
    } else if (record.type === 'test-start') {
      const started = this.tests.get(record.id);
      this.current = started && {
        test: Object.assign(started, { verdict: 'aborted', reason: CUT_OFF }),
        startMs: record.at,
      };
    } else if (record.type === 'check') {
      test?.checks.push(record.result);
    } else if (record.type === 'finding') {
      const { requirement, what, measured, table } = record;
      test?.findings.push({ requirement, what, measured, table });
    } else if (record.type === 'test-end' && this.current) {
      const benchSeconds = seconds(record.at - this.current.startMs);
      Object.assign(this.current.test, { verdict: record.verdict, reason: record.reason, benchSeconds });
      this.current = undefined;
      return test;
    }
    return undefined;
  }

  result(): RunResult {
    const { startedAt, seed, defect, rig, spec, unit, emulated, strict } = this.start;
    const stop = this.end ? this.end.stop : { verdict: 'aborted' as const, reason: CUT_OFF };
    const tests = [...this.tests.values()].map((test) =>
      test.verdict === 'not-run' ? { ...test, reason: test.reason ?? 'the run ended before it' } : test,
    );
    const verdicts = tests.map((test) => test.verdict);
    if (stop) verdicts.push(stop.verdict);
    if (this.faults.length > 0) verdicts.push('error');
    if (strict && verdicts.includes('not-run') && verdicts.includes('pass')) verdicts.push('inconclusive');
    return {
      format: FORMAT,
      verdict: worst(verdicts),
      reason: stop?.reason,
      benchSeconds: seconds(this.lastMs),
      ...{ startedAt, seed, defect, rig, spec, unit, emulated },
      faults: this.faults,
      tests,
    };
  }
}

export function countVerdicts(tests: readonly { verdict: Verdict }[]): Partial<Record<Verdict, number>> {
  const counts: Partial<Record<Verdict, number>> = {};
  for (const { verdict } of tests) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return counts;
}

/** Every line that explains why a test did not pass. */
export function troublesOf(test: TestResult): string[] {
  const checks = test.checks.filter((check) => check.verdict !== 'pass').map((check) => check.summary);
  return test.reason === undefined ? checks : [...checks, test.reason];
}
