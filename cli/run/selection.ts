import type { Planning } from '../../harness/bench/planning.ts';
import type { BenchTest } from '../../harness/bench/run-test.ts';
import { InputError } from '../../harness/input/input-error.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import { isCalledFor } from '../../results/rejudge.ts';
import { loadPlan, type Plan, shippedPlans } from '../../testplans/load-plan.ts';
import { importUsers } from './user-modules.ts';

export interface Selection {
  readonly requirement?: readonly string[];
  readonly grep?: string;
}

/** The plans that were named, or all the shipped ones. */
export async function loadPlans(named: readonly string[], planning: Planning): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const name of named.length > 0 ? new Set(named) : shippedPlans()) {
    const plan = await loadPlan(name, planning, importUsers);
    if (plans.some((other) => other.name === plan.name))
      throw new InputError(`${name}: another plan of this run is named ${plan.name} too`);
    plans.push(plan);
  }
  return plans;
}

export function selectTests(
  plans: readonly Plan[],
  spec: Spec,
  { requirement, grep }: Selection,
): BenchTest[] {
  const wanted = requirement?.map((id) => spec.requirement(id).id);
  const tests = plans
    .flatMap((plan) => plan.tests)
    .filter((test) => isCalledFor(test, spec))
    .filter(({ requirements }) => !wanted || requirements.some((id) => wanted.includes(id)))
    .filter(
      ({ title, id }) =>
        grep === undefined || id === grep || title.toLowerCase().includes(grep.toLowerCase()),
    );
  if (tests.length > 0) return tests;
  const filters = [
    wanted && `--requirement ${wanted.join(',')}`,
    grep !== undefined && `--grep "${grep}"`,
  ].filter(Boolean);
  throw new InputError(
    `no test of ${plans.map(({ name }) => name).join(', ')} matches ${filters.join(' and ') || 'the spec'}`,
  );
}
