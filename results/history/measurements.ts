import type { CheckResult } from '../../harness/checks/check.ts';
import type { Limit } from '../../harness/checks/verdict.ts';
import type { Unit } from '../../harness/signals/units.ts';
import type { Interval } from '../../harness/signals/window.ts';

export interface Measurement {
  readonly requirement: string;
  readonly name: string;
  readonly measured: Interval;
  readonly unit: Unit;
  readonly limit: Limit;
}

/** What one run of a test measured against a limit, under keys that name the same measurement in any other run. */
export function measurementsOf(checks: readonly CheckResult[]): Map<string, Measurement> {
  const found = new Map<string, Measurement>();
  const timesMade = new Map<string, number>();
  for (const { requirement, name, measured, limit, margin } of checks) {
    const kind = JSON.stringify([requirement, name, measured?.unit]);
    const number = (timesMade.get(kind) ?? 0) + 1;
    timesMade.set(kind, number);
    // The limit of a check with no margin is only how long a state was watched.
    if (!measured || measured.max === null || !limit || margin === undefined) continue;
    const { min, max, unit } = measured;
    found.set(`${kind}${number}`, { requirement, name, measured: { min, max }, unit, limit });
  }
  return found;
}

/** The narrowest interval that holds them all. */
export function hullOf(intervals: readonly Interval[]): Interval {
  return {
    min: Math.min(...intervals.map(({ min }) => min)),
    max: Math.max(...intervals.map(({ max }) => max)),
  };
}
