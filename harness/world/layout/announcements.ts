import type { Path } from '../../input/schema-trouble.ts';
import { type Approach, approachTo, type BrakingRules } from './approach.ts';
import { type HomeSignal, milepost, type Restriction, type TransponderSet } from './layout.ts';
import type { Route } from './route.ts';

/** What one set tells a train on a route. */
export interface Announcement {
  readonly set: TransponderSet;
  /** The next link in the chain, which portable sets are no part of. */
  readonly next?: TransponderSet;
  restriction?: Restriction & Approach;
  signal?: HomeSignal & Approach;
}

function keyOf(route: Route, list: 'restrictions' | 'signals', name: string): Path {
  return [list, route.layout[list].findIndex((item) => item.name === name)];
}

function tooNear(
  route: Route,
  targetFt: number,
  approach: Approach,
  set: TransponderSet | undefined,
): string {
  const { neededFt, worstClass, gradePercent } = approach;
  const train = `a ${worstClass} train at ${route.layout.lineSpeed[worstClass]} mph on a grade of ${gradePercent.toFixed(2)} %`;
  if (neededFt === Infinity) return `with mileposts ${route.heading}, the brake cannot slow ${train}`;
  const found = set ? `set ${set.id} is ${targetFt - set.atFt} ft before it` : 'no set lies before it';
  const latestFt = Math.floor(targetFt - neededFt) * (route.heading === 'increasing' ? 1 : -1);
  return `with mileposts ${route.heading}, ${found}, but ${train} must be warned ${Math.ceil(neededFt)} ft before, by ${milepost(latestFt)}`;
}

/**
 * A telegram holds one restriction. Working back from the far end and giving each the last free set that is in
 * time finds a set for every one, whenever that can be done.
 */
function announceRestrictions(route: Route, rules: BrakingRules, all: readonly Announcement[]): void {
  const restrictions = route.restrictions
    .filter(({ notice }) => notice === undefined || notice === 'portable')
    .map((restriction) => ({
      ...restriction,
      ...approachTo(route, rules, restriction.fromFt, restriction.speed),
    }))
    .sort((a, b) => b.fromFt - b.neededFt - (a.fromFt - a.neededFt));

  for (const restriction of restrictions) {
    const { name, fromFt, neededFt, notice } = restriction;
    const before = all.filter(
      ({ set }) => set.atFt < fromFt && (notice ? set.restriction === name : set.type !== 'portable'),
    );
    const inTime = before.filter(({ set }) => fromFt - set.atFt >= neededFt);
    const chosen = inTime.findLast((one) => !one.restriction);
    if (chosen) chosen.restriction = restriction;
    if (notice) for (const portable of before) portable.restriction = restriction;
    if (chosen) continue;
    const taken = inTime.at(-1);
    const cause = taken
      ? `with mileposts ${route.heading}, every set in time for it announces another (set ${taken.set.id} has "${taken.restriction?.name}"). Add a set ${Math.ceil(neededFt)} ft or more before it`
      : tooNear(route, fromFt, restriction, before[0]?.set);
    throw route.layout.error(keyOf(route, 'restrictions', name), cause);
  }

  // A set with nothing of its own repeats the last restriction announced, which corrects the unit's distance to go.
  let repeated: Announcement['restriction'];
  for (const one of all.filter(({ set }) => set.type !== 'portable')) {
    if (repeated && one.set.atFt < repeated.toFt) one.restriction ??= repeated;
    repeated = one.restriction;
  }
}

/** The dynamic set gives a stop, and so does the set before, in case the dynamic one is missing (Order, 6(e)). */
function announceSignals(route: Route, rules: BrakingRules, all: readonly Announcement[]): void {
  for (const home of route.signals) {
    const signal = { ...home, ...approachTo(route, rules, home.homeFt) };
    const error = (cause: string): Error => route.layout.error(keyOf(route, 'signals', home.name), cause);
    const dynamic = all.find(({ set }) => set.signal === home.name);
    if (!dynamic || home.homeFt - dynamic.set.atFt < signal.neededFt)
      throw error(tooNear(route, home.homeFt, signal, dynamic?.set));
    const before = all.find(({ next }) => next === dynamic.set);
    if (!before || before.signal)
      throw error(
        `add a permanent set before set ${dynamic.set.id}, to give the stop if that one is missing`,
      );
    dynamic.signal = before.signal = signal;
  }
}

/** A restriction given by milepost is no use to a unit until a set has told it where it is. */
function requireFixes(route: Route, rules: BrakingRules, [first]: readonly TransponderSet[]): void {
  for (const { name, fromFt, speed, notice } of route.restrictions) {
    if (notice !== 'radio' && notice !== 'crew') continue;
    const approach = approachTo(route, rules, fromFt, speed);
    if (first && fromFt - first.atFt >= approach.neededFt) continue;
    const before = first && first.atFt < fromFt ? first : undefined;
    throw route.layout.error(keyOf(route, 'restrictions', name), tooNear(route, fromFt, approach, before));
  }
}

/** Decides what each set says on a route, and refuses a layout that cannot warn every train in time. */
export function announcementsOn(route: Route, rules: BrakingRules): Announcement[] {
  const chain = route.sets.filter(({ type }) => type !== 'portable');
  const all = route.sets.map((set) => ({
    set,
    next: set.type === 'portable' ? undefined : chain[chain.indexOf(set) + 1],
  }));
  announceRestrictions(route, rules, all);
  announceSignals(route, rules, all);
  requireFixes(route, rules, chain);
  return all;
}
