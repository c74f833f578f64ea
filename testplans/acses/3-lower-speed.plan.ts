import { z } from 'zod';
import { expect, type Moment, type PlanBench, planning } from '../../harness/index.ts';
import { quantity } from '../../harness/input/fields.ts';
import { TRAIN_CLASSES } from '../../harness/world/layout/layout.ts';
import { changeTo, plannedDisplay } from '../cab-steps.ts';
import { Railway } from './railway.ts';
import { expectCeiling, expectShows } from './steps.ts';
import { targetAhead } from './target.ts';
import { plainSets, restrictionAhead } from './test-track.ts';

const railway = new Railway();
const acs04 = planning().spec.requirement('ACS-04');
const acs13 = planning().spec.requirement('ACS-13');
const display = plannedDisplay();
const signal = acs04.table('signal', z.enum(planning().spec.codes.aspects.map(({ name }) => name)));
const signalMph = display.limitMph(signal);
const aboveSignalMph = 5 * Math.ceil(signalMph / 5) + 10;

async function expectDisplay(
  bench: PlanBench,
  cause: Moment,
  aspect: string,
  governing: string,
): Promise<void> {
  await expectShows(bench, bench.signal('acses.signalSpeed'), display.limitMph(aspect), cause, acs04);
  await expectShows(bench, bench.signal('acses.civilSpeed'), aboveSignalMph, cause, acs04);
  await expectShows(bench, bench.signal('acses.governing'), governing, cause, acs04);
}

describe('ACS-04 enforces the lower speed', () => {
  it('when that is the line speed', async function () {
    const trip = await railway.depart(this.bench, plainSets(1), { speedMph: 50 });
    await trip.reads(1);
    await expectCeiling(trip, 50, acs04);
  });

  it('when that is a restriction', async function () {
    const trip = await railway.depart(this.bench, restrictionAhead(45, { lengthFt: 3000 }), {
      speedMph: 45,
      lineMph: 50,
    });
    await trip.reaches(targetAhead(trip).atFt, 'the train reached the restriction');
    await expectCeiling(trip, 45, acs04);
  });

  it('when that is the signal speed', async function () {
    const trip = await railway.depart(this.bench, plainSets(1), {
      speedMph: signalMph,
      lineMph: aboveSignalMph,
      aspect: signal,
    });
    await trip.reads(1);
    await expectCeiling(trip, signalMph, acs04, this.bench.brake.penalty);
  });

  it('and shows both speeds, the lower one brighter, as the aspect changes', async function () {
    this.bench.needs('acses.civilSpeed', 'acses.signalSpeed', 'acses.governing');
    const trip = await railway.depart(this.bench, plainSets(1), {
      speedMph: signalMph,
      lineMph: aboveSignalMph,
    });
    await expectDisplay(this.bench, await trip.reads(1), display.best, 'civil');
    await expectDisplay(this.bench, (await changeTo(this.bench, signal)).shown, signal, 'signal');
    await expectDisplay(this.bench, (await changeTo(this.bench, display.best)).shown, display.best, 'civil');
  });
});

describe('ACS-13 shows and enforces the speeds of its class:', () => {
  const mph = quantity('mph', { min: 5 });
  const byClass = z.strictObject({ tilting: mph, passenger: mph, freight: mph });
  const [lineMph, curveMph] = [acs13.table('lineSpeed', byClass), acs13.table('curveSpeed', byClass)];

  for (const trainClass of TRAIN_CLASSES) {
    it(`${trainClass}, ${curveMph[trainClass]} mph in a curve`, async function () {
      this.bench.needs('acses.civilSpeed');
      const speedMph = curveMph[trainClass];
      const trip = await railway.depart(this.bench, restrictionAhead(curveMph, { lengthFt: 6000 }), {
        trainClass,
        speedMph,
        lineMph,
      });
      await expectShows(this.bench, trip.civilSpeed, lineMph[trainClass], await trip.reads(1), acs13);

      const entered = await trip.reaches(targetAhead(trip).atFt, 'the train reached the curve');
      await expect(trip.civilSpeed).to.stay(speedMph).since(entered).for(0.5).meeting(acs13);
      await expect(trip.penalty).to.stay(false).since(trip.departed).meeting(acs13);
      await expectCeiling(trip, speedMph, acs13);
    });
  }
});
