import { Bench } from '../../harness/bench/bench.ts';
import { type BenchTest, runTest } from '../../harness/bench/run-test.ts';
import type { CheckResult } from '../../harness/checks/check.ts';
import type { Verdict } from '../../harness/checks/verdict.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import type { Defect } from '../../rigs/emulators/equipment.ts';
import { loadRig } from '../../rigs/load-rig.ts';
import { loadPlan, type Plan } from '../../testplans/load-plan.ts';
import { DEFAULT_SPEC, loadSpec } from '../../testplans/load-spec.ts';
import { DEFAULT_RIG } from './obtain-rig.ts';
import { importUsers } from './user-modules.ts';

export interface Outcome {
  readonly test: BenchTest;
  readonly verdict: Verdict;
  readonly reason?: string;
  readonly checks: readonly CheckResult[];
}

/** A plan on one of the emulated rigs, under one spec. */
export interface Setting {
  readonly plan: Plan;
  readonly spec: Spec;
  readonly rig: string;
}

export async function loadSetting(
  plan: string,
  { rig = DEFAULT_RIG, spec = DEFAULT_SPEC }: { rig?: string; spec?: string } = {},
): Promise<Setting> {
  const loaded = loadSpec(spec);
  return {
    plan: await loadPlan(plan, { spec: loaded, unit: (await loadRig(rig)).unit }, importUsers),
    spec: loaded,
    rig,
  };
}

/** Runs tests with no journal, giving each outcome as it comes. */
export async function* outcomes(
  { rig, spec, plan }: Setting,
  tests: readonly BenchTest[],
  { defect, seed = 1 }: { defect?: string; seed?: number } = {},
): AsyncGenerator<Outcome> {
  const bench = new Bench(await loadRig(rig, { defect }));
  let checks: CheckResult[] = [];
  bench.live$.subscribe((record) => record.type === 'check' && checks.push(record.result));
  try {
    await bench.open();
    for (const test of tests) {
      checks = [];
      const { verdict, reason } = await runTest(bench, test, { spec, seed });
      yield { test, verdict, reason, checks };
    }
    await plan.close();
  } finally {
    await bench.close();
  }
}

/** The check by which the plan fails the defect's own requirement. Failing some other one does not count. */
export async function catchDefect(
  setting: Setting,
  name: string,
  { requirement }: Defect,
): Promise<CheckResult | undefined> {
  const tests = setting.plan.tests.filter((test) => test.requirements.includes(requirement));
  for await (const { verdict, checks } of outcomes(setting, tests, { defect: name })) {
    const failed = checks.find((check) => check.requirement === requirement && check.verdict === 'fail');
    if (failed && verdict === 'fail') return failed;
  }
  return undefined;
}
