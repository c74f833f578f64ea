import type { Moment, PlanBench } from '../../harness/index.ts';
import { LINE_CIRCUITS } from '../../harness/signals/vocabulary/wayside.ts';
import { secondsBetween } from '../../harness/signals/window.ts';
import { clearings } from '../../harness/wayside/loss-of-shunt.ts';
import { relayChanges, startLine } from './occupancy.ts';

/** As many circuits in a row as the rig has, and at least two. */
function circuitsOf(bench: PlanBench): string[] {
  const signalsOf = (circuit: string): string[] => [`${circuit}.shunt`, `${circuit}.vacant`];
  bench.needs(...LINE_CIRCUITS.slice(0, 2).flatMap(signalsOf));
  const end = LINE_CIRCUITS.findIndex((circuit) => !bench.has(...signalsOf(circuit)));
  return LINE_CIRCUITS.slice(0, end < 0 ? undefined : end);
}

/** Walks a shunt along the line. Each circuit is let go a full straddle after the next was surely shunted. */
async function passTrain(bench: PlanBench, circuits: readonly string[]): Promise<void> {
  const requirement = bench.spec.requirement('WAY-05');
  const crossing = requirement.figure('crossing', 's');
  let behind: string | undefined;
  for (const circuit of circuits) {
    const entered: Moment = await bench.signal(`${circuit}.shunt`).set(true);
    await bench.wait(requirement.figure('straddle', 's'), entered);
    if (behind) await bench.signal(`${behind}.shunt`).set(false);
    await bench.wait(crossing, entered);
    behind = circuit;
  }
  await bench.signal(`${behind}.shunt`).set(false);
  await bench.wait(crossing);
}

describe('WAY-05 keeps the 3-second rule', () => {
  it('as a short, fast train passes along the line', async function () {
    const { bench } = this;
    const circuits = circuitsOf(bench);
    await startLine(bench, circuits);
    const start = bench.now();
    await passTrain(bench, circuits);

    const changes = relayChanges(bench, circuits, start);
    const leastMs = 1000 * bench.spec.requirement('WAY-05').limit('overlap', 's').min;
    const cleared = [...clearings(changes, circuits.length, leastMs)];
    const unseen = circuits.filter((_, index) => !changes.some(({ circuit }) => circuit === index));
    const lost = cleared.filter(({ broken }) => broken === 'vanished' || broken === 'bobbing');
    await bench.check({
      kind: 'fact',
      requirement: 'WAY-05',
      what: 'the train was followed through every circuit',
      breaches: [
        ...unseen.map((name) => `${name} never showed it`),
        ...lost.map(({ vacated, broken }) => `${circuits[vacated.circuit]} broke the rule "${broken}"`),
      ],
    });
    for (const { vacated, nextEntered } of cleared) {
      if (!nextEntered) continue;
      await bench.check({
        kind: 'measured',
        requirement: 'WAY-05',
        what: `the time from ${circuits[nextEntered.circuit]} occupied to ${circuits[vacated.circuit]} vacant`,
        measured: secondsBetween(nextEntered, vacated),
        unit: 's',
        limit: 'overlap',
      });
    }
    const stuck = circuits.find((circuit) => !bench.signal(`${circuit}.vacant`).is(true));
    if (stuck) bench.inconclusive(`${stuck} did not show vacant again, so it could not be timed`);
  });
});
