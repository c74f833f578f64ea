import type { Limit } from '../../harness/checks/verdict.ts';
import type { Unit } from '../../harness/signals/units.ts';
import { type Interval, tidy } from '../../harness/signals/window.ts';
import { groupBy } from '../group-by.ts';
import type { TestResult } from '../result.ts';
import { hullOf, measurementsOf } from './measurements.ts';
import { mean, sumOfSquares } from './statistics.ts';

/** One measurement over the repeats of its test. `min` and `max` hold every window. */
export interface Spread extends Interval {
  readonly id: string;
  readonly title: string;
  readonly requirement: string;
  readonly name: string;
  readonly count: number;
  /** These two are of the windows' middles. */
  readonly mean: number;
  readonly standardDeviation: number;
  readonly unit: Unit;
  readonly limit: Limit;
  /** How many benches the repeats ran on. */
  readonly benches: number;
}

export function spreadsOf(tests: readonly TestResult[]): Spread[] {
  const made = tests.flatMap((test) =>
    [...measurementsOf(test.checks)].map(([key, measurement]) => ({ key, test, ...measurement })),
  );
  return groupBy(made, ({ test, key }) => test.id + key)
    .filter((repeats) => repeats.length > 1)
    .map((repeats) => {
      const [{ test, requirement, name, unit, limit }] = repeats;
      const middles = repeats.map(({ measured }) => (measured.min + measured.max) / 2);
      return {
        id: test.id,
        title: test.title,
        requirement,
        name,
        count: repeats.length,
        ...hullOf(repeats.map(({ measured }) => measured)),
        mean: tidy(mean(middles)),
        standardDeviation: tidy(Math.sqrt(sumOfSquares(middles) / (middles.length - 1))),
        unit,
        limit,
        benches: new Set(repeats.map((one) => one.test.bench)).size,
      };
    });
}
