import { Bench } from '../../harness/bench/bench.ts';
import type { Operator } from '../../harness/bench/plan-bench.ts';
import type { Rig } from '../../harness/bench/rig.ts';
import { type BenchTest, runTest } from '../../harness/bench/run-test.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import type { RunStart } from '../../results/run-records.ts';
import { RunWriter } from '../../results/run-writer.ts';
import type { Plan } from '../../testplans/load-plan.ts';
import type { EvidenceSettings } from './evidence-options.ts';
import { exitCodeOf } from './exit-code.ts';
import { guardBench } from './guard-bench.ts';
import { describeBench, describeRun } from './provenance.ts';
import type { View } from './view.ts';

export interface Job extends EvidenceSettings {
  readonly rig: Rig;
  readonly spec: Spec;
  readonly plans: readonly Plan[];
  readonly tests: readonly BenchTest[];
  readonly seed: number;
  readonly strict: boolean;
  readonly defect?: string;
  readonly out?: string;
  readonly shard?: RunStart['shard'];
  readonly operator?: Operator;
}

/** Runs the job's tests on its rig, into a folder of evidence. Gives the exit code. */
export async function runLocally(job: Job, view: View): Promise<number> {
  const bench = new Bench(job.rig);
  const [start, benchStart] = [describeRun(job), describeBench(bench, job)];
  const writer = new RunWriter(start, {
    out: job.out,
    key: job.key,
    onTrouble: (cause) => bench.fail(cause),
  });
  writer.record(benchStart);
  view.runStarted(start, benchStart);
  bench.records$.subscribe((record) => {
    const ended = writer.record(record);
    if (record.type === 'test-start') view.testStarted(record.title);
    if (ended) view.testEnded(ended);
  });

  const signalCode = await guardBench(bench, async () => {
    await bench.open();
    for (const test of job.tests) if (!bench.stopped) await runTest(bench, test, job);
    for (const plan of job.plans) if (!bench.stopped) await plan.close();
  });

  const result = writer.finish(bench.stopped);
  view.runEnded(result, writer.folder);
  return exitCodeOf(result, signalCode);
}
