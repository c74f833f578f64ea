import { expect } from '../../harness/index.ts';
import { approachTo } from '../../harness/world/layout/approach.ts';
import { temporaryValues } from '../../harness/world/layout/messages.ts';
import { averageGradePercent } from '../../harness/world/layout/route.ts';
import type { Course, Trip } from './trip.ts';

const NOTICE_SIGNALS = new Map<unknown, string>([
  ['radio', 'acses.radio'],
  ['crew', 'acses.crewEntry'],
]);
/** How much track a stop is drawn over in a report. */
const STOP_DRAWN_FT = 100;

/** A unit cannot be blamed for missing what its telegrams have no field for. */
function lackingField({ survey, route, trainClass }: Course): string | undefined {
  if (route.layout.rawTelegrams.size > 0) return undefined;
  const isGraded = route.grades.some(({ percent }) => percent !== 0);
  const [restricts, stops] = [route.restrictions.length > 0, route.signals.length > 0];
  const isWanted = {
    'next-set-distance': route.sets.length > 1,
    'restriction-distance': restricts,
    [`restriction-speed-${trainClass}`]: restricts,
    'restriction-grade': restricts && isGraded,
    'home-distance': stops,
    'home-grade': stops && isGraded,
  };
  const names = survey.telegramFormat.fields.map(({ name }) => name);
  return Object.keys(isWanted).find((name) => isWanted[name] && !names.includes(name));
}

function codeAt({ route, aspect }: Course, atFt: number): string {
  return route.blocks.find(({ fromFt, toFt }) => fromFt <= atFt && atFt < toFt)?.code ?? aspect;
}

function isOverSignalSpeed({ bench, course }: Trip): boolean {
  const codes = [course.aspect, ...course.route.blocks.map(({ code }) => code)];
  return codes.some((code) => course.speedMph > bench.cab.display.limitMph(code));
}

function requireRig(trip: Trip): void {
  const { bench, course } = trip;
  const { speedMph, odometerErrorPercent, route } = course;
  const { display } = bench.cab;
  bench.needs('acses.power', 'acses.transponder', 'acses.penalty', 'acses.alarm');
  bench.needs(...route.restrictions.flatMap(({ notice }) => NOTICE_SIGNALS.get(notice) ?? []));
  if (isOverSignalSpeed(trip)) bench.needs('crew.suppression');
  bench.needsToDrive({ 'train.speed': speedMph * (1 + odometerErrorPercent / 100) });
  if (speedMph > display.limitMph(display.best))
    bench.notRun(`no aspect lets this unit run at ${speedMph} mph`);
  const lacking = lackingField(course);
  if (lacking !== undefined) bench.notRun(`the telegram format has no field ${lacking}`);
}

/** Each test starts the unit afresh, so that it remembers nothing of the last one's track. */
async function switchOn(trip: Trip): Promise<void> {
  const { bench, course, penalty } = trip;
  if (bench.has('acses.trainClass')) await bench.signal('acses.trainClass').set(course.trainClass);
  const wasApplied = penalty.is(true);
  const powered = await bench.signal('acses.power').set(true);
  trip.startCrew();
  if (wasApplied)
    await expect(penalty)
      .to.fall.incidentally.after(powered)
      .meeting(bench.spec.requirement('ACS-01'), 'startUp');
}

async function enterTemporaryRestrictions(trip: Trip): Promise<void> {
  const { route, survey } = trip.course;
  for (const restriction of route.restrictions) {
    const signal = NOTICE_SIGNALS.get(restriction.notice);
    if (signal === undefined) continue;
    const approach = approachTo(route, survey.rules, restriction.fromFt, restriction.speed);
    await trip.send(temporaryValues(route, { ...restriction, ...approach }), signal);
  }
}

function placeTrain(trip: Trip): void {
  const { bench, course } = trip;
  const { survey, route, trainClass, startFt, odometerErrorPercent } = course;
  const acs03 = bench.spec.requirement('ACS-03');
  bench.train.configure({
    brakeMphPerS: survey.rules[trainClass].rateMphPerS,
    brakeDelaySeconds: acs03.figure('brakeDelay', 's'),
    buildUpSeconds: acs03.figure('brakeBuildUp', 's'),
  });
  bench.train.brakedBy('acses.penalty');
  bench.train.place({
    positionFt: 0,
    gradeAt: (positionFt) =>
      averageGradePercent(route, { fromFt: startFt + positionFt, toFt: startFt + positionFt + 1 }),
    sensorErrorPercent: odometerErrorPercent,
  });
  trip.layTransponders();
  const blockEnds = new Set(route.blocks.flatMap(({ fromFt, toFt }) => [fromFt, toFt]));
  trip.alongTheWay(
    [...blockEnds].map((atFt) => ({ atFt })),
    ({ atFt }) => bench.drive$({ 'track.code': bench.track.codeOf(codeAt(course, atFt)) }),
  );
}

function reportLimits(trip: Trip): void {
  const { route, trainClass } = trip.course;
  const stops = route.signals.filter(({ shows }) => shows === 'stop');
  const speedLimits = [
    ...route.restrictions.map(({ fromFt, toFt, speed }) => ({ fromFt, toFt, mph: speed[trainClass] })),
    ...stops.map(({ homeFt }) => ({ fromFt: homeFt, toFt: homeFt + STOP_DRAWN_FT, mph: 0 })),
  ]
    .map(({ fromFt, toFt, mph }) => ({ fromFt: trip.positionOf(fromFt), toFt: trip.positionOf(toFt), mph }))
    .filter(({ toFt }) => toFt > 0);
  if (speedLimits.length > 0) trip.bench.report({ what: 'the limits along the track', speedLimits });
}

/** Brings both units from any state to cut in and released, and starts the train. */
export async function setOff(trip: Trip): Promise<void> {
  const { bench, course } = trip;
  requireRig(trip);
  await bench.train.runUnder(codeAt(course, course.startFt));
  await switchOn(trip);
  await enterTemporaryRestrictions(trip);
  // The handle is in suppression with no brake behind it, so the cab signal unit leaves the stop to ACSES.
  if (isOverSignalSpeed(trip)) await bench.signal('crew.suppression').set(true);
  placeTrain(trip);
  reportLimits(trip);
  trip.departed = { ...(await bench.train.setSpeed(course.speedMph)), what: 'the train set off' };
}
