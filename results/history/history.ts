import { groupBy } from '../group-by.ts';
import { countVerdicts } from '../result.ts';
import { type ShrinkingMargin, shrinkingMarginsOf } from './shrinking.ts';
import type { Occasion, Sighting } from './sightings.ts';
import { type VerdictChange, verdictChangesOf } from './verdict-changes.ts';

export type Change = VerdictChange | ShrinkingMargin;

export interface UnitHistory {
  readonly unit: string;
  readonly emulated: boolean;
  /** Oldest first. */
  readonly runs: readonly (Occasion & { readonly counts: ReturnType<typeof countVerdicts> })[];
  readonly changes: readonly Change[];
}

function historyOfUnit(sightings: readonly [Sighting, ...Sighting[]], lastRuns: number): UnitHistory {
  const tests = groupBy(sightings, ({ id }) => id).map((ofTest) => ofTest.slice(-lastRuns));
  const kept = new Set(tests.flat());
  const runs = groupBy(
    sightings.filter((sighting) => kept.has(sighting)),
    ({ occasion }) => occasion.run,
  );
  return {
    unit: sightings[0].unit,
    emulated: sightings[0].emulated,
    runs: runs.map((ofRun) => ({ ...ofRun[0].occasion, counts: countVerdicts(ofRun) })),
    changes: [...tests.flatMap(verdictChangesOf), ...shrinkingMarginsOf(tests)],
  };
}

/** What changed for each unit, over the last runs of each of its tests. The sightings come oldest first. */
export function historyOf(sightings: readonly Sighting[], lastRuns = Infinity): UnitHistory[] {
  return groupBy(sightings, ({ unit }) => unit).map((ofUnit) => historyOfUnit(ofUnit, lastRuns));
}

/**
 * One run against another. A unit that the baseline holds is compared with itself. Any other is compared with
 * whichever unit ran each test there, since naming a baseline asks for a comparison.
 */
export function historyAgainst(baseline: readonly Sighting[], now: readonly Sighting[]): UnitHistory[] {
  const earlier = new Map(groupBy(baseline, ({ id }) => id).map((ofTest) => [ofTest[0].id, ofTest]));
  const counterparts = now.flatMap(({ id, unit, emulated }) => {
    const candidates = earlier.get(id);
    const found = candidates && (candidates.find((one) => one.unit === unit) ?? candidates[0]);
    if (!found) return [];
    const occasion = found.unit === unit ? found.occasion : { ...found.occasion, otherUnit: found.unit };
    return [{ ...found, unit, emulated, occasion }];
  });
  return historyOf([...counterparts, ...now]);
}
