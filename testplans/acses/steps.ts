import { filter, merge } from 'rxjs';
import type { ValueExpectation } from '../../harness/bench/expectations.ts';
import type { SignalHandle } from '../../harness/bench/signal-handle.ts';
import type { Limit } from '../../harness/checks/verdict.ts';
import { describeChange } from '../../harness/checks/wording.ts';
import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import type { Sample } from '../../harness/signals/records.ts';
import { FEET_PER_SECOND_PER_MPH, type Unit } from '../../harness/signals/units.ts';
import type { Vocabulary } from '../../harness/signals/signal.ts';
import acsesSignals from '../../harness/signals/vocabulary/acses.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import type { Requirement } from '../../harness/spec/spec.ts';
import type { Target } from './target.ts';
import type { Trip } from './trip.ts';

/** A train is followed this far past a signal. */
const OVERRUN_FT = 100;
const VOCABULARY: Vocabulary = acsesSignals;

/** A limit that shapes a test is read through that test's own bench, so that judging a run again affects no other. */
export function limitOf(bench: PlanBench, { id }: Requirement, name: string, unit: Unit): Required<Limit> {
  return bench.spec.requirement(id).limit(name, unit);
}

/** When a signal first took a value after `since`. The unit fails if it has not by the time the train is at `byFt`. */
export async function happens(
  trip: Trip,
  signal: SignalHandle,
  value: boolean | number,
  { since = trip.departed, byFt, requirement }: { since?: Moment; byFt: number; requirement: Requirement },
): Promise<Moment> {
  const changes$ = merge(signal.samples, signal.samples$).pipe(
    filter((sample) => sample.value === value && sample.latest > since.latest),
  );
  const first: Sample | Moment = await trip.bench.first(
    merge(changes$, trip.reaching$(byFt, 'the train reached the last place for it')),
  );
  if ('what' in first)
    return expect(signal).to.become(value).after(first).armedSince(since).meeting(requirement, { max: 0 });
  return {
    earliest: first.earliest,
    latest: first.latest,
    what: describeChange(signal.name, value, VOCABULARY[signal.name]),
  };
}

/** Where the train was at a moment, widened by the error that link latency causes. */
function distanceFrom(
  trip: Trip,
  placeFt: number,
  what: string,
  moment: Moment,
  sign: 1 | -1,
): ValueExpectation {
  return expect(trip.bench.train.position)
    .to.measure.at(moment)
    .as(what, trip.positionOf(placeFt), sign)
    .giveOrTake(trip.errorFt);
}

export function distanceBefore(trip: Trip, placeFt: number, place: string, moment: Moment): ValueExpectation {
  return distanceFrom(trip, placeFt, `the distance short of ${place}`, moment, -1);
}

export function distancePast(trip: Trip, placeFt: number, place: string, moment: Moment): ValueExpectation {
  return distanceFrom(trip, placeFt, `the distance past ${place}`, moment, 1);
}

/** The alarm goes with a change of the display. */
export function expectAlarmWith(trip: Trip, shown: Moment, requirement: Requirement): Promise<Moment> {
  const soonest = secondsAfter(shown, limitOf(trip.bench, requirement, 'sound', 's').min);
  return expect(trip.alarm).to.rise.after(shown).armedSince(soonest).meeting(requirement, 'sound');
}

/** The penalty leaves the crew its least time to react. */
export async function expectTimelyPenalty(
  trip: Trip,
  target: Target,
  requirement: Requirement,
): Promise<Moment> {
  const reactionS = trip.bench.spec.requirement('ACS-03').figure('leastReaction', 's');
  const soonestFt = target.warningFt + reactionS * trip.course.speedMph * FEET_PER_SECOND_PER_MPH;
  const applied = await happens(trip, trip.penalty, true, { byFt: target.atFt, requirement });
  await distanceBefore(trip, soonestFt, 'the soonest place for a penalty', applied).meeting(
    requirement,
    'needless',
  );
  return applied;
}

export async function expectSpeedAt(
  trip: Trip,
  { atFt, mph }: Target,
  requirement: Requirement,
): Promise<void> {
  const { train } = trip.bench;
  const reached = await trip.reaches(atFt, 'the train reached the restriction');
  const errorMs = train.speedMph > 0 ? (1000 * trip.errorFt) / (train.speedMph * FEET_PER_SECOND_PER_MPH) : 0;
  const around = { ...reached, earliest: reached.earliest - errorMs, latest: reached.latest + errorMs };
  await expect(train.speed)
    .to.measure.at(around)
    .as(`the speed over ${mph} mph`, mph)
    .meeting(requirement, 'over');
}

/** Gives the moment of stopping. */
export async function expectStopShortOf(
  trip: Trip,
  { atFt }: Target,
  requirement: Requirement,
): Promise<Moment> {
  const stopped = await trip.reaches(atFt + OVERRUN_FT + trip.errorFt, 'the train was still moving');
  await distanceBefore(trip, atFt, 'the home signal', stopped).meeting(requirement, 'short');
  // The stop must be this unit's doing, and not the cab signal unit's.
  await happens(trip, trip.penalty, true, { byFt: atFt, requirement });
  return stopped;
}

export async function expectUnbrakedPast(
  trip: Trip,
  { atFt }: Target,
  requirement: Requirement,
  since = trip.departed,
): Promise<void> {
  await trip.reaches(atFt + OVERRUN_FT, 'the signal was behind');
  await expect(trip.penalty).to.stay(false).since(since).meeting(requirement);
}

/** The train is at its limit, and is left alone there. Just over it, it is braked. */
export async function expectCeiling(
  { bench, penalty: acsesPenalty }: Trip,
  mph: number,
  requirement: Requirement,
  penalty: SignalHandle = acsesPenalty,
): Promise<void> {
  const acs04 = bench.spec.requirement('ACS-04');
  const held = await bench.train.setSpeed(mph);
  await expect(penalty).to.stay(false).since(held).for(acs04.figure('watch', 's')).meeting(requirement);
  const exceeded = await bench.train.setSpeed(mph + acs04.figure('margin', 'mph'));
  const applied = await expect(penalty).to.rise.after(exceeded).meeting(requirement, 'delay');
  // A blip is not an application.
  await expect(penalty).to.stay(true).incidentally.since(applied).for(0.5).meeting(requirement);
}

/** A display shows a value in time, if it did not already, and keeps it. */
export async function expectShows(
  bench: PlanBench,
  signal: SignalHandle,
  value: boolean | number | string,
  cause: Moment,
  requirement: Requirement,
  limit = 'shown',
): Promise<void> {
  const before = signal.samples.findLast(({ latest }) => latest <= cause.earliest);
  if (before?.value !== value) await expect(signal).to.become(value).after(cause).meeting(requirement, limit);
  const due = secondsAfter(cause, limitOf(bench, requirement, limit, 's').max);
  await expect(signal).to.stay(value).since(due).for(0.5).meeting(requirement);
}

/** Dashes are shown soon after the train passes the place where a set should have been. */
export async function expectMissed(trip: Trip, set: number, requirement: Requirement): Promise<Moment> {
  const dueFt = trip.placeOf(set);
  const byFt = dueFt + 2 * limitOf(trip.bench, requirement, 'noticed', 'ft').max;
  const shown = await happens(trip, trip.dashes, true, { since: await trip.reads(1), byFt, requirement });
  await distancePast(trip, dueFt, `set ${set}'s place`, shown).meeting(requirement, 'noticed');
  return shown;
}

/** No dashes are shown from set 1 until well past this one. */
export async function expectLinked(trip: Trip, set: number, requirement: Requirement): Promise<void> {
  const since = secondsAfter(
    await trip.reads(1),
    trip.bench.spec.requirement('ACS-01').limit('shown', 's').max,
  );
  const pastFt = trip.placeOf(set) + 2 * limitOf(trip.bench, requirement, 'noticed', 'ft').max;
  const past = await trip.reaches(pastFt, `set ${set} was well behind`);
  await expect(trip.dashes).to.stay(false).since(since).until(past).meeting(requirement);
  await expect(trip.penalty).to.stay(false).since(since).until(past).meeting(requirement);
}
