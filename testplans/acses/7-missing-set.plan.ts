import { expect, planning } from '../../harness/index.ts';
import { bitErrors, halfSet, misplacedSet, missingSet } from '../../harness/world/layout/faults.ts';
import { plannedDisplay } from '../cab-steps.ts';
import { Railway, type Run } from './railway.ts';
import {
  expectAlarmWith,
  expectCeiling,
  expectLinked,
  expectMissed,
  expectShows,
  expectSpeedAt,
  expectStopShortOf,
  expectUnbrakedPast,
} from './steps.ts';
import { targetAhead } from './target.ts';
import { DISTANT_SET, type Features, plainSets, restrictionAhead, signalAhead } from './test-track.ts';

const railway = new Railway();
const acs09 = planning().spec.requirement('ACS-09');
const { best, restricting } = plannedDisplay();
const spacingFt = acs09.figure('setSpacing', 'ft');
const caps = { 'north-end': acs09.figure('northEnd', 'mph'), 'south-end': acs09.figure('southEnd', 'mph') };
const speedMph = Math.min(...Object.values(caps));
const lineMph = plannedDisplay().limitMph(best);

/** Bits whose damage only the CRC can reveal. */
const { fields } = railway.survey.telegramFormat;
const checkBit = fields.find(({ kind }) => kind === 'crc')?.start ?? 0;
const dataBit = fields.findLast(({ kind }) => kind === 'number')?.start ?? 0;

describe('ACS-09', () => {
  beforeEach(function () {
    this.bench.needs('acses.dashes');
  });

  describe('shows "--" and alarms when', () => {
    const misplacedFt = acs09.figure('misplacedBy', 'ft');
    const troubles: Record<string, Partial<Run>> = {
      'a set is missing': { faults: [missingSet(2)] },
      'its first transponder is missing': { faults: [halfSet(2, 'a')] },
      'its second transponder is missing': { faults: [halfSet(2, 'b')] },
      'one bit of data is wrong': { faults: [bitErrors(2, 'a', [dataBit])] },
      'two bits of its second telegram are wrong': { faults: [bitErrors(2, 'b', [dataBit, checkBit])] },
      'it comes too soon': { faults: [misplacedSet(2, -misplacedFt)] },
      'it comes too late': { faults: [misplacedSet(2, misplacedFt)] },
      'the odometer has failed': { speedMph: 80, odometerErrorPercent: acs09.figure('failedOdometer', '%') },
    };
    for (const [title, trouble] of Object.entries(troubles)) {
      it(title, async function () {
        const trip = await railway.depart(this.bench, plainSets(2, spacingFt), {
          speedMph,
          lineMph,
          ...trouble,
        });
        await expectAlarmWith(trip, await expectMissed(trip, 2, acs09), acs09);
      });
    }
  });

  for (const sign of [1, -1]) {
    const odometerErrorPercent = sign * acs09.figure('wornWheel', '%');
    it(`finds its sets with an odometer error of ${odometerErrorPercent} %`, async function () {
      const run = { speedMph: Math.floor(0.95 * lineMph), lineMph, odometerErrorPercent };
      await expectLinked(await railway.depart(this.bench, plainSets(2, 2 * spacingFt), run), 2, acs09);
    });
  }

  for (const territory of ['north-end', 'south-end'] as const) {
    it(`enforces ${caps[territory]} mph after a missing set on the ${territory}`, async function () {
      const run = { speedMph: caps[territory], lineMph, territory, faults: [missingSet(2)] };
      const trip = await railway.depart(this.bench, plainSets(2, spacingFt), run);
      const shown = await expectMissed(trip, 2, acs09);
      await expectCeiling(trip, caps[territory], acs09);
      await expect(trip.dashes).to.stay(true).since(shown).meeting(acs09);
    });
  }

  it('lifts the cap at the next good set', async function () {
    const trip = await railway.depart(this.bench, plainSets(3, spacingFt), {
      speedMph,
      lineMph,
      faults: [missingSet(2)],
    });
    await expectMissed(trip, 2, acs09);
    await expectShows(this.bench, trip.dashes, false, await trip.reads(3), acs09, 'restored');
    const watchS = this.bench.spec.requirement('ACS-04').figure('watch', 's');
    await expect(trip.penalty)
      .to.stay(false)
      .since(await this.bench.train.setSpeed(lineMph))
      .for(watchS)
      .meeting(acs09);
  });

  it('shows and enforces a restriction that it knew of', async function () {
    this.bench.needs('acses.civilSpeed');
    // Set 2 is too near the curve to be the one that announces it.
    const features: Features = (site) => ({ ...restrictionAhead(30)(site), ...plainSets(2, 300)(site) });
    const trip = await railway.depart(this.bench, features, { speedMph: 50, faults: [missingSet(2)] });
    await expectSpeedAt(trip, targetAhead(trip), acs09);
    await expect(trip.civilSpeed).to.stay(30).for(0.5).meeting(acs09);
    await expect(trip.dashes).to.stay(false).for(0.5).meeting(acs09);
  });

  it("stops if the missing set is the distant signal's", async function () {
    const run = { speedMph: 20, aspect: restricting, faults: [missingSet(DISTANT_SET)] };
    const trip = await railway.depart(this.bench, signalAhead('stop'), run);
    await expectStopShortOf(trip, targetAhead(trip), acs09);
  });

  it('does not stop for that if the cab signal is clear', async function () {
    const trip = await railway.depart(this.bench, signalAhead('proceed'), {
      speedMph: 30,
      faults: [missingSet(DISTANT_SET)],
    });
    await expectUnbrakedPast(trip, targetAhead(trip), acs09);
  });
});
