import { planning } from '../../harness/index.ts';
import { missingSet } from '../../harness/world/layout/faults.ts';
import { Railway } from './railway.ts';
import { expectLinked, expectMissed, expectShows, expectSpeedAt, expectTimelyPenalty } from './steps.ts';
import { targetAhead } from './target.ts';
import { type Features, restrictionAhead, restrictionAt } from './test-track.ts';

const railway = new Railway();
const acs05 = planning().spec.requirement('ACS-05');
const [PORTABLE_SET, PORTABLE_FT, NEXT_SET_FT] = [90, 300, 800];

/** A portable set between sets 1 and 2. */
function portableAhead(mph: number): Features {
  return (site) => ({
    sets: [
      { id: 1, at: site.at(0) },
      { id: PORTABLE_SET, at: site.at(PORTABLE_FT), type: 'portable', restriction: 'Work zone' },
      { id: 2, at: site.at(NEXT_SET_FT) },
    ],
    restrictions: [
      {
        ...restrictionAt(site, PORTABLE_FT + site.roomFor(mph), mph, { notice: 'portable' }),
        name: 'Work zone',
      },
    ],
  });
}

describe('ACS-05 enforces a temporary restriction', () => {
  for (const [title, notice, heading] of [
    ['from the data radio', 'radio', 'increasing'],
    ['from the data radio', 'radio', 'decreasing'],
    ['entered by the crew', 'crew', 'decreasing'],
  ] as const) {
    it(`${title}, mileposts ${heading}`, async function () {
      const trip = await railway.depart(this.bench, restrictionAhead(30, { notice }), {
        speedMph: 50,
        heading,
      });
      await expectTimelyPenalty(trip, targetAhead(trip), acs05);
      await expectSpeedAt(trip, targetAhead(trip), acs05);
    });
  }

  it('from a portable set, whose speed it shows at once', async function () {
    this.bench.needs('acses.civilSpeed');
    const trip = await railway.depart(this.bench, portableAhead(30), { speedMph: 50 });
    await expectShows(this.bench, trip.civilSpeed, 30, await trip.reads(PORTABLE_SET), acs05);
    await expectSpeedAt(trip, targetAhead(trip), acs05);
  });
});

describe('ACS-05 leaves the linking window alone at a portable set,', () => {
  beforeEach(function () {
    this.bench.needs('acses.dashes');
  });

  it('and so accepts the next set', async function () {
    await expectLinked(await railway.depart(this.bench, portableAhead(50), { speedMph: 50 }), 2, acs05);
  });

  it('and so misses the next set if it is not there', async function () {
    await expectMissed(
      await railway.depart(this.bench, portableAhead(50), { speedMph: 50, faults: [missingSet(2)] }),
      2,
      acs05,
    );
  });
});
