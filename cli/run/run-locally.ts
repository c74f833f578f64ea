import { Bench } from '../../harness/bench/bench.ts';
import type { Operator } from '../../harness/bench/plan-bench.ts';
import type { Rig } from '../../harness/bench/rig.ts';
import { type BenchTest, runTest } from '../../harness/bench/run-test.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import { RealClock } from '../../harness/time/real-clock.ts';
import { ResultBuilder, type RunResult } from '../../results/result.ts';
import { FORMAT, type JournalRecord, type RunStart } from '../../results/run-records.ts';
import type { Plan } from '../../testplans/load-plan.ts';
import { EXIT } from '../output.ts';
import { openEvidence } from './evidence.ts';
import { guardBench } from './guard-bench.ts';
import type { View } from './terminal-view.ts';

export interface Job {
  readonly rig: Rig;
  readonly spec: Spec;
  readonly plans: readonly Plan[];
  readonly tests: readonly BenchTest[];
  readonly seed: number;
  readonly strict: boolean;
  readonly defect?: string;
  readonly out?: string;
  readonly operator?: Operator;
}

const ABORTED_WITHOUT_SIGNAL = 130;

export function exitCodeOf({ verdict }: Pick<RunResult, 'verdict'>, signalCode?: number): number {
  if (verdict === 'aborted') return signalCode ?? ABORTED_WITHOUT_SIGNAL;
  return verdict === 'not-run' ? EXIT.usage : EXIT[verdict];
}

function startOf({ rig, spec, tests, seed, strict, defect }: Job, bench: Bench): RunStart {
  const { clock, unit, emulated } = rig;
  return {
    type: 'run-start',
    format: FORMAT,
    startedAt: new Date().toISOString(),
    clock: clock.kind,
    monotonicOriginSeconds: clock instanceof RealClock ? Number(clock.originNs) / 1e9 : undefined,
    ...{ seed, strict, defect, rig: rig.name, spec: spec.data.name, unit, emulated, signals: bench.signals },
    tests: tests.map(({ id, plan, title, requirements }) => ({ id, plan, title, requirements })),
  };
}

/** Runs the job's tests on its rig, into a folder of evidence. Gives the exit code. */
export async function runLocally(job: Job, view: View): Promise<number> {
  const bench = new Bench(job.rig);
  const evidence = openEvidence(job.out, (cause) => bench.fail(cause));
  const start = startOf(job, bench);
  const builder = new ResultBuilder(start);
  const take = (record: JournalRecord): void => {
    evidence.record(record);
    if (record.type === 'test-start') view.testStarted(record.title);
    const ended = builder.add(record);
    if (ended) view.testEnded(ended);
  };
  view.runStarted(start);
  bench.records$.subscribe(take);
  take(start);

  const signalCode = await guardBench(bench, async () => {
    await bench.open();
    for (const test of job.tests) if (!bench.stopped) await runTest(bench, test, job);
    for (const plan of job.plans) if (!bench.stopped) await plan.close();
  });

  take({ type: 'run-end', at: bench.clock.now(), stop: bench.stopped });
  const result = builder.result();
  evidence.finish(result);
  view.runEnded(result, evidence.folder);
  return exitCodeOf(result, signalCode);
}
