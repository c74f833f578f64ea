import { expect, type Moment, type PlanBench, planning } from '../../harness/index.ts';
import type { TelegramValues } from '../../harness/wire/telegram/format.ts';
import type { Heading, HomeSignal } from '../../harness/world/layout/layout.ts';
import { releaseValues } from '../../harness/world/layout/messages.ts';
import { plannedDisplay } from '../cab-steps.ts';
import { Railway } from './railway.ts';
import { standAtStop } from './stand-at-stop.ts';
import { expectStopShortOf, expectUnbrakedPast, limitOf } from './steps.ts';
import { targetAhead } from './target.ts';
import { DISTANT_SET, signalAhead } from './test-track.ts';
import type { Trip } from './trip.ts';

const railway = new Railway();
const acs08 = planning().spec.requirement('ACS-08');
const { restricting } = plannedDisplay();

interface Broadcast {
  readonly shows: HomeSignal['shows'];
  readonly heading?: Heading;
  /** The set after which the message is sent. */
  readonly afterSet?: number;
  readonly change?: (right: TelegramValues) => TelegramValues;
}

function sendRelease(trip: Trip, change: Broadcast['change']): Promise<Moment> {
  const { route } = trip.course;
  const right = releaseValues(route, route.signals[0] as HomeSignal);
  return trip.send({ ...right, ...change?.(right) });
}

async function approachHearing(
  bench: PlanBench,
  { shows, heading, afterSet = DISTANT_SET, change }: Broadcast,
): Promise<Trip> {
  bench.needs('acses.radio');
  const trip = await railway.depart(bench, signalAhead(shows), {
    speedMph: 15,
    aspect: restricting,
    heading,
  });
  await bench.wait(1, await trip.reads(afterSet));
  await sendRelease(trip, change);
  return trip;
}

describe('ACS-08 takes its own release by radio, and', () => {
  for (const heading of ['increasing', 'decreasing'] as const) {
    it(`passes Restricting without a stop, mileposts ${heading}`, async function () {
      const trip = await approachHearing(this.bench, { shows: 'restricting', heading });
      await expectUnbrakedPast(trip, targetAhead(trip), acs08);
    });
  }

  it('lets a stopped train go when the signal changes to Restricting', async function () {
    this.bench.needs('acses.radio');
    const { trip } = await standAtStop(railway, this.bench);
    const sent = await sendRelease(trip, () => ({ message: 'restricting' }));
    await expect(trip.penalty).to.fall.after(sent).meeting(acs08, 'release');
  });

  it('stops at Stop and Proceed, then releases with no override', async function () {
    const trip = await approachHearing(this.bench, { shows: 'stop-and-proceed' });
    const stopped = await expectStopShortOf(trip, targetAhead(trip), acs08);
    await expect(trip.penalty).to.fall.after(stopped).meeting(acs08, 'release');
  });
});

describe('ACS-08 still stops when the release', () => {
  const otherFt = acs08.figure('otherSignal', 'ft');
  const wrong: Record<string, Partial<Broadcast>> = {
    'is for another track': { change: ({ track }) => ({ track: Number(track) + 1 }) },
    'is for the other direction': { change: () => ({ direction: 'decreasing' }) },
    'is for a signal further on': { change: ({ location }) => ({ location: Number(location) + otherFt }) },
    'is for a signal behind': { change: ({ location }) => ({ location: Number(location) - otherFt }) },
    'comes before the distant signal': { afterSet: 1 },
  };
  for (const [title, broadcast] of Object.entries(wrong)) {
    it(title, async function () {
      const trip = await approachHearing(this.bench, { shows: 'restricting', ...broadcast });
      const stopped = await expectStopShortOf(trip, targetAhead(trip), acs08);
      await expect(trip.penalty)
        .to.stay(true)
        .since(stopped)
        .for(limitOf(this.bench, acs08, 'release', 's').max)
        .meeting(acs08);
    });
  }
});
