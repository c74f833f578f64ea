import type { Moment, PlanBench } from '../../harness/index.ts';
import { type Condition, reach, switchOn } from './steps.ts';

export type Route = 'main' | 'siding';

export const ASPECTS = {
  main: { 'plant.home': 'green-over-red', 'plant.distant': 'green' },
  siding: { 'plant.home': 'red-over-yellow', 'plant.distant': 'yellow' },
  stop: { 'plant.home': 'red-over-red', 'plant.distant': { oneOf: ['yellow', 'red'] } },
};
/** What the signals may not show for any switch that is not locked for the main track. */
export const NOT_PROCEED = {
  'plant.home': { not: { oneOf: ['green-over-red', 'yellow-over-red'] } },
  'plant.distant': { not: 'green' },
};
export const LIE = { main: 'normal', siding: 'reverse' };

function fault(signal: string, what: string, on: string, off: string): Condition {
  return { what, drive: { on: { [signal]: true }, off: { [signal]: false } }, ask: { on, off } };
}

export const JAMMED = fault(
  'plant.jammed',
  'the points were jammed',
  'Block the points so that they cannot move.',
  'Free the points.',
);
export const LOCK_ROD_OUT = fault(
  'plant.lockRodOut',
  'the lock rod was drawn',
  'Draw the lock rod, and leave the points as they lie.',
  'Let the lock rod in again.',
);
export const HAND_THROWN = fault(
  'plant.handThrown',
  'the switch was thrown by hand',
  'Throw the switch by hand for the siding.',
  'Throw the switch back, and restore it to power.',
);

/** The longest that a sound plant can keep the bench waiting, with timers left running by the last test. */
export function patienceSeconds({ spec }: PlanBench): number {
  const waits = ['timeLock', 'toAutomatic', 'toRemote'].map(
    (name) => spec.requirement('WAY-07').limit(name, 's').min,
  );
  return 2 * Math.max(...waits);
}

/** Waits until the bench's own sensors find the switch locked for a route. */
export async function lockedFor(bench: PlanBench, route: Route): Promise<Moment> {
  await reach(bench.signal('plant.points'), LIE[route], patienceSeconds(bench));
  await reach(bench.signal('plant.locked'), true, patienceSeconds(bench));
  return bench.now(`the switch was locked ${LIE[route]}`);
}

export async function lineFor(bench: PlanBench, route: Route): Promise<Moment> {
  bench.needs('plant.points', 'plant.locked', 'plant.home', 'plant.distant', 'plant.signalLever');
  await switchOn(bench, 'plant.power');
  await bench.signal('plant.switchLever').set(route === 'siding');
  return lockedFor(bench, route);
}

async function signalClears(bench: PlanBench): Promise<Moment> {
  const cleared = { not: { oneOf: ['red-over-red', 'dark'] } };
  await reach(bench.signal('plant.home'), cleared, patienceSeconds(bench));
  return bench.now('the signal had cleared');
}

/** Lines a route and clears the home signal for it, to whatever aspect the plant gives. */
export async function clearFor(bench: PlanBench, route: Route): Promise<Moment> {
  await lineFor(bench, route);
  await bench.signal('plant.signalLever').set(true);
  return signalClears(bench);
}

/** In automatic working the signal clears for the main track by itself. */
export async function workAutomatically(bench: PlanBench): Promise<Moment> {
  await lineFor(bench, 'main');
  await reach(bench.signal('plant.home'), 'red-over-red', patienceSeconds(bench));
  await bench.signal('plant.automatic').set(true);
  return signalClears(bench);
}

/** Asks for the main track while the points are jammed for the siding. The lock rod moves, but they do not. */
export async function failToReturn(bench: PlanBench): Promise<Moment> {
  await bench.signal('plant.switchLever').set(false);
  await reach(bench.signal('plant.locked'), false, patienceSeconds(bench));
  return bench.now('the switch had failed to return');
}
