import { groupBy } from './group-by.ts';
import { worst, type Verdict } from '../harness/checks/verdict.ts';
import type { RequirementResult, RunResult } from './result.ts';

export type Pair<T> = readonly [T, T];

export interface RequirementPair {
  readonly id: string;
  readonly title: string;
  /** Undefined where that run's spec does not have it. */
  readonly sides: Pair<RequirementResult | undefined>;
}

export interface TestPair {
  readonly id: string;
  readonly title: string;
  /** Undefined where that run did not have it. */
  readonly verdicts: Pair<Verdict | undefined>;
}

export interface Comparison {
  readonly runs: Pair<RunResult>;
  /** Why the two may not be alike for alike. */
  readonly cautions: readonly string[];
  /** Those that either run tested. */
  readonly requirements: readonly RequirementPair[];
  /** Those that both runs have, with different verdicts. */
  readonly tests: readonly TestPair[];
}

export function both<T, U>([a, b]: Pair<T>, make: (side: T) => U): Pair<U> {
  return [make(a), make(b)];
}

function pairTests(runs: Pair<RunResult>): TestPair[] {
  const [a, b] = both(
    runs,
    ({ tests }) =>
      new Map(
        groupBy(tests, ({ id }) => id).map((repeats) => [
          repeats[0].id,
          worst(repeats.map(({ verdict }) => verdict)),
        ]),
      ),
  );
  const titles = new Map(runs.flatMap(({ tests }) => tests.map(({ id, title }) => [id, title] as const)));
  return [...titles].map(([id, title]) => ({ id, title, verdicts: [a.get(id), b.get(id)] }));
}

function cautionsOf([a, b]: Pair<RunResult>, tests: readonly TestPair[]): string[] {
  const [onlyA, onlyB] = [1, 0].map((other) => tests.filter(({ verdicts }) => !verdicts[other]).length);
  const changed = a.plans.filter(({ name, sha256 }) =>
    b.plans.some((plan) => plan.name === name && plan.sha256 !== sha256),
  );
  return [
    a.specSha256 !== b.specSha256 &&
      'The specs differ, so the limits may. "cabbench check" judges a run under another spec.',
    changed.length > 0 && `These plans differ: ${changed.map(({ name }) => name).join(', ')}.`,
    Boolean(onlyA || onlyB) && `The runs have different tests: ${onlyA} only in A, and ${onlyB} only in B.`,
  ].filter((caution) => caution !== false);
}

export function compareRuns(runs: Pair<RunResult>): Comparison {
  const titles = new Map(
    runs.flatMap((run) => run.requirements.map(({ id, title }) => [id, title] as const)),
  );
  const tests = pairTests(runs);
  return {
    runs,
    cautions: cautionsOf(runs, tests),
    requirements: [...titles]
      .map(([id, title]) => ({
        id,
        title,
        sides: both(runs, (run) => run.requirements.find((one) => one.id === id)),
      }))
      .filter(({ sides }) => sides.some((side) => side && side.status !== 'not-run')),
    tests: tests.filter(({ verdicts: [a, b] }) => a && b && a !== b),
  };
}
