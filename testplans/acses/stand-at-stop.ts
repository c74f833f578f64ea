import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import type { Railway } from './railway.ts';
import { happens } from './steps.ts';
import { targetAhead } from './target.ts';
import { signalAhead } from './test-track.ts';
import type { Trip } from './trip.ts';

/** Lets the unit bring a slow train to a stand at a home signal, for tests of what comes after. */
export async function standAtStop(
  railway: Railway,
  bench: PlanBench,
  lineMph = 15,
): Promise<{ trip: Trip; stopped: Moment }> {
  const requirement = bench.spec.requirement('ACS-06');
  const trip = await railway.depart(bench, signalAhead('stop'), {
    speedMph: 15,
    lineMph,
    aspect: bench.cab.display.restricting,
  });
  const { atFt } = targetAhead(trip);
  const applied = await happens(trip, trip.penalty, true, { byFt: atFt, requirement });
  const stopped = await trip.reaches(atFt, 'the train reached the signal');
  await expect(bench.train.speed).to.stay(0).incidentally.since(stopped).for(0.1).meeting(requirement);
  await expect(trip.penalty).to.stay(true).incidentally.since(applied).meeting(requirement);
  return { trip, stopped };
}
