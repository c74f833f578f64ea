import { expect, planning } from '../../harness/index.ts';
import { reversedSet } from '../../harness/world/layout/faults.ts';
import { HEADINGS } from '../../harness/world/layout/layout.ts';
import { Railway } from './railway.ts';
import { expectShows, happens } from './steps.ts';
import { targetAhead } from './target.ts';
import { type Features, restrictionAt } from './test-track.ts';

const railway = new Railway();
const acs01 = planning().spec.requirement('ACS-01');
const [LINE_MPH, AHEAD_MPH, BEHIND_MPH] = [50, 40, 30];

/** Set 1 lies between two curves, so that each of its transponders has another speed to give. */
const betweenCurves: Features = (site) => {
  const roomFt = site.roomFor(BEHIND_MPH);
  return {
    directions: HEADINGS,
    sets: [0, -3 * roomFt, 3 * roomFt].map((aheadFt, index) => ({ id: index + 1, at: site.at(aheadFt) })),
    restrictions: [restrictionAt(site, roomFt, AHEAD_MPH), restrictionAt(site, -roomFt, BEHIND_MPH)],
  };
};

describe('ACS-01 takes the message of the transponder that it reads first', () => {
  for (const [title, heading, faults, wanted, unwanted] of [
    ['A then B', 'increasing', [], AHEAD_MPH, BEHIND_MPH],
    ['B then A', 'decreasing', [], AHEAD_MPH, BEHIND_MPH],
    [
      'B then A, in a set that was laid the wrong way round',
      'increasing',
      [reversedSet(1)],
      BEHIND_MPH,
      AHEAD_MPH,
    ],
  ] as const) {
    it(title, async function () {
      this.bench.needs('acses.civilSpeed');
      const trip = await railway.depart(this.bench, betweenCurves, {
        speedMph: LINE_MPH,
        heading,
        faults,
        fromSet: 1,
      });
      await expectShows(this.bench, trip.civilSpeed, LINE_MPH, await trip.reads(1), acs01);

      await happens(trip, trip.civilSpeed, wanted, { byFt: targetAhead(trip).atFt, requirement: acs01 });
      await expect(trip.civilSpeed).to.stay({ not: unwanted }).since(trip.departed).meeting(acs01);
    });
  }
});
