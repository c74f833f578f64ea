import { z } from 'zod';
import { expect, type Moment, type PlanBench, planning } from '../../harness/index.ts';
import { plannedDisplay } from '../cab-steps.ts';
import { Railway, type Run } from './railway.ts';
import { expectCeiling, expectShows, expectSpeedAt, expectStopShortOf } from './steps.ts';
import { targetAhead } from './target.ts';
import { type Features, plainSets, restrictionAhead, signalAhead } from './test-track.ts';
import type { Trip } from './trip.ts';

const railway = new Railway();
const { spec } = planning();
const [acs04, acs10, acs11] = [
  spec.requirement('ACS-04'),
  spec.requirement('ACS-10'),
  spec.requirement('ACS-11'),
];
const display = plannedDisplay();
const lineMph = display.limitMph(display.best);

/** The last aspect before the switch is thrown is the best there is, so a unit that clings to it goes too fast. */
async function departThenThrow(
  bench: PlanBench,
  lever: string,
  features: Features,
  run: Run & { lineMph?: number },
): Promise<{ trip: Trip; thrown: Moment }> {
  bench.needs(lever);
  const trip = await railway.depart(bench, features, run);
  await trip.reads(1);
  return { trip, thrown: await bench.signal(lever).set(true) };
}

for (const [cause, lever] of [
  ['cab signals cut out', 'cab.cutOut'],
  ['the vital link lost', 'acses.vitalLinkCut'],
] as const) {
  describe(`ACS-10 with ${cause}`, () => {
    const speedMph = acs10.figure('speed', 'mph');

    it(`shows and enforces ${speedMph} mph`, async function () {
      const { trip, thrown } = await departThenThrow(this.bench, lever, plainSets(1), { speedMph, lineMph });
      if (this.bench.has('acses.civilSpeed'))
        await expectShows(this.bench, trip.civilSpeed, speedMph, thrown, acs10);
      if (this.bench.has('acses.signalSpeed'))
        await expectShows(this.bench, this.bench.signal('acses.signalSpeed'), 0, thrown, acs10);
      await expectCeiling(trip, speedMph, acs10);
    });

    it('enforces a restriction', async function () {
      const { trip } = await departThenThrow(this.bench, lever, restrictionAhead(30), { speedMph: 50 });
      await expectSpeedAt(trip, targetAhead(trip), acs10);
    });

    it('stops at a home signal', async function () {
      const { trip } = await departThenThrow(this.bench, lever, signalAhead('stop'), { speedMph: 30 });
      await expectStopShortOf(trip, targetAhead(trip), acs10);
    });
  });
}

describe('ACS-11 with ACSES cut out, the cab signal unit', () => {
  const enforcedMph = acs11.figure('enforced', 'mph');
  const watchS = acs04.figure('watch', 's');
  const signal = acs04.table('signal', z.string());

  it(`enforces ${enforcedMph} mph under the best aspect`, async function () {
    const { trip } = await departThenThrow(this.bench, 'acses.cutOut', plainSets(1), {
      speedMph: enforcedMph,
      lineMph,
    });
    await expectCeiling(trip, enforcedMph, acs11, this.bench.brake.penalty);
  });

  it('goes on enforcing a lower aspect', async function () {
    const run = { speedMph: display.limitMph(signal), lineMph, aspect: signal };
    const { trip } = await departThenThrow(this.bench, 'acses.cutOut', plainSets(1), run);
    await expectCeiling(trip, run.speedMph, acs11, this.bench.brake.penalty);
  });

  for (const [territory, figure] of [
    ['north-end', 'northEnd'],
    ['south-end', 'southEnd'],
  ] as const) {
    const run = { speedMph: acs11.figure(figure, 'mph'), lineMph, territory };
    it(`lets the crew run at ${run.speedMph} mph on the ${territory}`, async function () {
      const { trip, thrown } = await departThenThrow(this.bench, 'acses.cutOut', plainSets(1), run);
      for (const penalty of [this.bench.brake.penalty, trip.penalty])
        await expect(penalty).to.stay(false).since(thrown).for(watchS).meeting(acs11);
    });
  }
});
