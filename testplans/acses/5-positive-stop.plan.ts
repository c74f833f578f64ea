import { repeat } from 'rxjs';
import { expect, type Moment, planning } from '../../harness/index.ts';
import { secondsBetween } from '../../harness/signals/window.ts';
import { changeTo, plannedDisplay } from '../cab-steps.ts';
import { stops, titleOfCase } from './cases.ts';
import { Railway } from './railway.ts';
import { standAtStop } from './stand-at-stop.ts';
import {
  expectCeiling,
  expectShows,
  expectStopShortOf,
  expectTimelyPenalty,
  expectUnbrakedPast,
  happens,
  limitOf,
} from './steps.ts';
import { targetAhead } from './target.ts';
import { signalAhead } from './test-track.ts';
import type { Trip } from './trip.ts';

/** Added to a wait, so that what is due has surely had its time. */
const MARGIN_SECONDS = 2;

const railway = new Railway();
const { spec } = planning();
const [acs06, acs07] = [spec.requirement('ACS-06'), spec.requirement('ACS-07')];
const { best, restricting } = plannedDisplay();
const restrictedMph = acs07.figure('restrictedSpeed', 'mph');
const tooSoonByS = acs07.figure('tooSoonBy', 's');
const wornWheelPercent = spec.requirement('ACS-09').figure('wornWheel', '%');

describe('ACS-06 stops short of a home signal at Stop, and stays there:', () => {
  for (const one of stops()) {
    it(titleOfCase(one), async function () {
      const trip = await railway.depart(this.bench, signalAhead('stop'), { ...one, aspect: restricting });
      const applied = await expectTimelyPenalty(trip, targetAhead(trip), acs06);
      const stopped = await expectStopShortOf(trip, targetAhead(trip), acs06);

      await this.bench.crew.reset();
      await this.bench.wait(MARGIN_SECONDS, stopped);
      await expect(trip.penalty).to.stay(true).since(applied).meeting(acs06);
    });
  }

  it('with a wheel that makes it count too little distance', async function () {
    const trip = await railway.depart(this.bench, signalAhead('stop'), {
      speedMph: 45,
      aspect: restricting,
      odometerErrorPercent: -wornWheelPercent,
    });
    await expectStopShortOf(trip, targetAhead(trip), acs06);
  });
});

describe('ACS-06 lets the train past a home signal at Proceed', () => {
  for (const cutOut of [false, true]) {
    it(
      cutOut ? 'on the word of its set alone, with cab signals cut out' : 'under a clear cab signal',
      async function () {
        if (cutOut) this.bench.needs('cab.cutOut');
        const trip = await railway.depart(this.bench, signalAhead('proceed'), { speedMph: 30 });
        if (cutOut) await this.bench.signal('cab.cutOut').set(true);
        await expectUnbrakedPast(trip, targetAhead(trip), acs06);
      },
    );
  }
});

async function override({ bench, penalty }: Trip, stopped: Moment): Promise<void> {
  await bench.wait(limitOf(bench, acs07, 'override', 's').min + MARGIN_SECONDS, stopped);
  await expect(penalty).to.stay(true).since(stopped).meeting(acs07);
  await expect(penalty)
    .to.fall.after(await bench.crew.press('crew.override'))
    .meeting(acs07, 'release');
}

describe('ACS-07 releases a stop', () => {
  it('when the signal clears', async function () {
    const { trip } = await standAtStop(railway, this.bench);
    const { sent, shown } = await changeTo(this.bench, best);
    await expect(trip.penalty).to.fall.after(shown).armedSince(sent).meeting(acs07, 'release');

    const moved = await this.bench.train.setSpeed(restrictedMph);
    await expectUnbrakedPast(trip, targetAhead(trip), acs07, moved);
  });

  it('on an override, but not before the wait is over', async function () {
    const { bench } = this;
    bench.needs('crew.override');
    const { trip, stopped } = await standAtStop(railway, bench);
    const waitS = limitOf(bench, acs07, 'override', 's').min;
    const pressAfter = (afterS: number): Promise<Moment> =>
      bench.wait(afterS, stopped).then(() => bench.crew.press('crew.override'));

    for (const share of [0.05, 0.5, 0.9, 0.95]) await pressAfter(share * waitS);
    const lastTooSoon = await pressAfter(waitS - tooSoonByS);
    const inTime = await pressAfter(waitS + MARGIN_SECONDS);

    await expect(trip.penalty).to.fall.after(stopped).meeting(acs07, 'override');
    await expectShows(bench, trip.penalty, false, inTime, acs07, 'release');
    if (secondsBetween(stopped, lastTooSoon).max >= waitS)
      bench.inconclusive(
        `the press meant for ${tooSoonByS} s before the end of the wait may have come after it`,
      );
  });

  it('but not on an override before the train has stopped', async function () {
    this.bench.needs('crew.override');
    const trip = await railway.depart(this.bench, signalAhead('stop'), {
      speedMph: restrictedMph,
      aspect: restricting,
    });
    this.bench.background(this.bench.crew.press$('crew.override', 1).pipe(repeat()));
    const target = targetAhead(trip);
    const stopped = await expectStopShortOf(trip, target, acs07);
    const applied = await happens(trip, trip.penalty, true, { byFt: target.atFt, requirement: acs07 });
    await expect(trip.penalty).to.stay(true).since(applied).until(stopped).meeting(acs07);
  });

  it('only when overridden, and then allows only restricted speed', async function () {
    this.bench.needs('crew.override', 'cab.cutOut');
    const { trip, stopped } = await standAtStop(railway, this.bench, restrictedMph + 10);
    // Or the cab signal unit would enforce this speed itself.
    await this.bench.signal('cab.cutOut').set(true);
    await override(trip, stopped);
    await expectCeiling(trip, restrictedMph, acs07);
  });

  it('and then needs an acknowledgement again and again', async function () {
    this.bench.needs('crew.override');
    const { train, crew } = this.bench;
    const { trip, stopped } = await standAtStop(railway, this.bench);
    await override(trip, stopped);
    const moved = await train.setSpeed(restrictedMph / 2);
    await expect(trip.penalty)
      .to.stay(false)
      .since(moved)
      .for(1.25 * limitOf(this.bench, acs07, 'acknowledgement', 's').max)
      .meeting(acs07);

    trip.crewAcknowledges = false;
    await this.bench.wait(0.5);
    await expect(trip.penalty)
      .to.rise.after(await crew.acknowledge())
      .meeting(acs07, 'acknowledgement');
  });
});
