import { expect, type Moment, planning } from '../../harness/index.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import { plannedDisplay } from '../cab-steps.ts';
import { reductions, titleOfCase } from './cases.ts';
import { Railway } from './railway.ts';
import {
  distanceBefore,
  distancePast,
  expectAlarmWith,
  expectSpeedAt,
  expectTimelyPenalty,
  happens,
  limitOf,
} from './steps.ts';
import { targetAhead } from './target.ts';
import { restrictionAhead, signalAhead } from './test-track.ts';
import type { Trip } from './trip.ts';

const railway = new Railway();
const acs02 = planning().spec.requirement('ACS-02');
const acs03 = planning().spec.requirement('ACS-03');
const { restricting } = plannedDisplay();
const crewReactionS = acs03.figure('crewReaction', 's');
const cases = reductions();

async function expectWarning(trip: Trip): Promise<void> {
  const { atFt, mph, warningFt } = targetAhead(trip);
  const shown = await happens(trip, trip.civilSpeed, mph, { byFt: atFt, requirement: acs02 });
  await distanceBefore(trip, warningFt, "the formula's warning point", shown).meeting(acs02, 'early');
  const sounded = await expectAlarmWith(trip, shown, acs02);
  await distanceBefore(trip, warningFt, "the formula's warning point", sounded).meeting(acs02, 'early');
}

/** The crew has been trying to release all the while. */
async function expectReleaseOnlyAt({ bench, penalty }: Trip, mph: number, applied: Moment): Promise<void> {
  await bench.check({
    kind: 'latch',
    requirement: acs03.id,
    signal: penalty.name,
    from: applied,
    to: bench.now('the train reached the restriction'),
    releasedBy: [
      { signal: 'train.speed', match: { atMost: mph }, withinMs: 0, otherwise: `above ${mph} mph` },
    ],
  });
  const { earliest, latest } =
    bench.train.speed.samples.find(
      (sample) => sample.latest > applied.latest && Number(sample.value) < mph,
    ) ?? (await bench.train.slowsTo(mph));
  const below = { earliest, latest, what: `the train was below ${mph} mph` };
  await expect(penalty).to.fall.after(below).armedSince(secondsAfter(applied, 0.5)).meeting(acs03, 'release');
}

describe('ACS-02 warns at braking distance:', () => {
  beforeEach(function () {
    this.bench.needs('acses.civilSpeed');
  });

  for (const one of cases) {
    it(titleOfCase(one), async function () {
      await expectWarning(await railway.depart(this.bench, restrictionAhead(one.toMph), one));
    });
  }

  it('a train that is under the line speed, by its own speed', async function () {
    await expectWarning(
      await railway.depart(this.bench, restrictionAhead(30), { speedMph: 47, lineMph: 55 }),
    );
  });

  it('of a home signal at Stop, on a falling grade', async function () {
    const run = { speedMph: 50, gradePercent: -1, aspect: restricting };
    await expectWarning(await railway.depart(this.bench, signalAhead('stop'), run));
  });
});

describe('ACS-03 is at the target speed by the restriction', () => {
  // A run to the restriction is long, so level track, which lies between the two, is left to the warning tests.
  const graded = cases.filter(({ gradePercent }) => gradePercent !== 0);
  for (const one of graded.length > 0 ? graded : cases) {
    it(`when the crew only acknowledges: ${titleOfCase(one)}`, async function () {
      const trip = await railway.depart(this.bench, restrictionAhead(one.toMph), one);
      const target = targetAhead(trip);

      const applied = await expectTimelyPenalty(trip, target, acs03);
      await expectSpeedAt(trip, target, acs03);
      await expectReleaseOnlyAt(trip, target.mph, applied);
    });
  }

  it('when the crew does nothing at all', async function () {
    const trip = await railway.depart(this.bench, restrictionAhead(30), { speedMph: 50 });
    await this.bench.wait(1, await trip.reads(1));
    trip.crewAcknowledges = false;

    await expectSpeedAt(trip, targetAhead(trip), acs03);
  });

  it('with no penalty when the crew brakes, and keeps the restriction to its end', async function () {
    const { crew, train } = this.bench;
    this.bench.needs('acses.civilSpeed', 'crew.suppression');
    const trip = await railway.depart(this.bench, restrictionAhead(40), { speedMph: 50 });
    const target = targetAhead(trip);
    const endFt = trip.course.route.restrictions[0]?.toFt ?? target.atFt;

    await this.bench.wait(crewReactionS, await trip.reaches(target.warningFt, 'the warning was due'));
    await crew.brake();
    const slowed = await train.slowsTo(target.mph);
    await crew.release();

    const byFt = endFt + limitOf(this.bench, acs03, 'lifted', 'ft').max;
    const lifted = await happens(trip, trip.civilSpeed, 50, { since: slowed, byFt, requirement: acs03 });
    await expect(trip.penalty).to.stay(false).since(trip.departed).meeting(acs03);
    await distancePast(trip, endFt, "the restriction's end", lifted).meeting(acs03, 'lifted');
  });
});
