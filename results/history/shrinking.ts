import type { Limit } from '../../harness/checks/verdict.ts';
import type { Unit } from '../../harness/signals/units.ts';
import { type Interval, tidy } from '../../harness/signals/window.ts';
import { groupBy } from '../group-by.ts';
import { hullOf, type Measurement } from './measurements.ts';
import type { Occasion, Sighting } from './sightings.ts';
import { whichShrink } from './trend.ts';

export interface MarginPoint extends Occasion {
  /** Over all of the run's repeats. */
  readonly measured: Interval;
  readonly limit: Limit;
  readonly margin: Interval;
}

export interface ShrinkingMargin {
  readonly type: 'shrinking';
  readonly id: string;
  readonly title: string;
  readonly requirement: string;
  readonly name: string;
  readonly measuredIn: Unit;
  /** Oldest first. */
  readonly points: readonly MarginPoint[];
}

function marginTo(end: keyof Limit, { measured, limit }: Measurement): Interval {
  return end === 'max'
    ? { min: tidy((limit.max ?? Infinity) - measured.max), max: tidy((limit.max ?? Infinity) - measured.min) }
    : {
        min: tidy(measured.min - (limit.min ?? -Infinity)),
        max: tidy(measured.max - (limit.min ?? -Infinity)),
      };
}

function pointOf({ occasion, repeats }: Sighting, key: string, end: keyof Limit): MarginPoint[] {
  const made = repeats.flatMap((measurements) => measurements.get(key) ?? []);
  const margin = hullOf(made.map((one) => marginTo(end, one)));
  if (!made[0] || !Number.isFinite(margin.max)) return [];
  return [{ ...occasion, measured: hullOf(made.map((one) => one.measured)), limit: made[0].limit, margin }];
}

/** Each measurement of a test that still passes, followed over the runs in which it passed. */
function seriesOf(sightings: readonly Sighting[]): ShrinkingMargin[] {
  const newest = sightings.findLast(({ verdict }) => verdict === 'pass' || verdict === 'fail');
  if (newest?.verdict !== 'pass') return [];
  const passes = sightings.filter(({ verdict }) => verdict === 'pass');
  return [...new Map(newest.repeats.flatMap((measurements) => [...measurements]))].map(([key, now]) => {
    // Between two limits, the margin that matters is to the one that it is now nearer.
    const end = marginTo('max', now).min <= marginTo('min', now).min ? 'max' : 'min';
    const points = passes.flatMap((sighting) => pointOf(sighting, key, end));
    const { requirement, name, unit } = now;
    return {
      type: 'shrinking',
      id: newest.id,
      title: newest.title,
      requirement,
      name,
      measuredIn: unit,
      points,
    };
  });
}

function shareLeft({ points }: ShrinkingMargin): number {
  return (points.at(-1)?.margin.min ?? 0) / Math.max(...points.map(({ margin }) => margin.min));
}

/** The shrinking margins of one unit, given each test's sightings. Those with least left come first. */
export function shrinkingMarginsOf(tests: readonly (readonly Sighting[])[]): ShrinkingMargin[] {
  return groupBy(tests.flatMap(seriesOf), ({ requirement }) => requirement)
    .flatMap((family) => {
      const shrinks = whichShrink(family.map(({ points }) => points.map(({ margin }) => margin)));
      return family.filter((_, index) => shrinks[index]);
    })
    .sort((a, b) => shareLeft(a) - shareLeft(b));
}
