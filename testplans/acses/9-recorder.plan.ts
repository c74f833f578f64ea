import { expect, planning } from '../../harness/index.ts';
import { secondsBetween } from '../../harness/signals/window.ts';
import { changeTo, plannedDisplay } from '../cab-steps.ts';
import { Railway } from './railway.ts';
import { standAtStop } from './stand-at-stop.ts';
import { expectShows, limitOf } from './steps.ts';
import { plainSets } from './test-track.ts';

const railway = new Railway();
const acs12 = planning().spec.requirement('ACS-12');
const { restricting } = plannedDisplay();

describe('ACS-12 records', () => {
  it('each transponder, with its content and its time', async function () {
    const { bench } = this;
    bench.needs('recorder.transponder', 'recorder.transponderTime');
    const trip = await railway.depart(bench, plainSets(2, 1000), { speedMph: 50 });
    const stampOf = async (set: number): Promise<number> => {
      await bench.wait(limitOf(bench, acs12, 'recorded', 's').max, await trip.reads(set));
      return Number(bench.signal('recorder.transponderTime').value);
    };
    const firstStampS = await stampOf(1);
    const recordedGapS = (await stampOf(2)) - firstStampS;

    for (const pass of trip.delivered)
      await expect(bench.signal('recorder.transponder'))
        .to.become(pass.telegram)
        .after(pass)
        .meeting(acs12, 'recorded');
    const gap = secondsBetween(await trip.reads(1), await trip.reads(2));
    await bench.check({
      kind: 'measured',
      requirement: acs12.id,
      what: 'the error in the recorded time from set 1 to set 2',
      measured: { min: recordedGapS - gap.max, max: recordedGapS - gap.min },
      unit: 's',
      limit: 'clockError',
    });
  });

  it('an override', async function () {
    const { bench } = this;
    bench.needs('recorder.overrides', 'crew.override');
    const { stopped } = await standAtStop(railway, bench);
    await bench.wait(bench.spec.requirement('ACS-07').limit('override', 's').min + 1, stopped);
    const overrides = bench.signal<number>('recorder.overrides');
    const before = overrides.value ?? 0;

    await expect(overrides)
      .to.become(before + 1)
      .after(await bench.crew.press('crew.override'))
      .meeting(acs12, 'recorded');
  });

  it('speed and aspect with ACSES cut out', async function () {
    const { bench } = this;
    bench.needs('recorder.speed', 'recorder.aspect', 'acses.cutOut');
    await railway.depart(bench, plainSets(1), { speedMph: 50 });
    await bench.wait(
      limitOf(bench, acs12, 'recorded', 's').max,
      await bench.signal('acses.cutOut').set(true),
    );

    for (const mph of [35, 15])
      await expectShows(
        bench,
        bench.signal('recorder.speed'),
        mph,
        await bench.train.setSpeed(mph),
        acs12,
        'recorded',
      );
    for (const aspect of [restricting, bench.cab.display.best])
      await expectShows(
        bench,
        bench.signal('recorder.aspect'),
        aspect,
        (await changeTo(bench, aspect)).shown,
        acs12,
        'recorded',
      );
  });
});
