import type { Match } from '../../harness/checks/match.ts';
import type { Moment, PlanBench } from '../../harness/index.ts';
import {
  clearFor,
  failToReturn,
  HAND_THROWN,
  JAMMED,
  LIE,
  lineFor,
  LOCK_ROD_OUT,
  lockedFor,
  patienceSeconds,
  workAutomatically,
} from './control-point.ts';
import { during, expectSettled, reach } from './steps.ts';

function expectIndicated(bench: PlanBench, cause: Moment, lie: Match, cleared: boolean): Promise<void> {
  const states = { 'plant.switchIndicator': lie, 'plant.signalIndicator': cleared };
  return expectSettled(bench, cause, bench.spec.requirement('WAY-08'), states);
}

async function atStop(bench: PlanBench): Promise<Moment> {
  await reach(bench.signal('plant.home'), 'red-over-red', patienceSeconds(bench));
  return bench.now('the signal was at stop');
}

describe('WAY-08 the indicators', () => {
  beforeEach(function () {
    this.bench.needs('plant.switchIndicator', 'plant.signalIndicator');
  });

  for (const route of ['main', 'siding'] as const) {
    it(`follow the switch and the signal for the ${route} track`, async function () {
      const { bench } = this;
      await expectIndicated(bench, await lineFor(bench, route), LIE[route], false);
      await expectIndicated(bench, await clearFor(bench, route), LIE[route], true);
      await bench.signal('plant.signalLever').set(false);
      await expectIndicated(bench, await atStop(bench), LIE[route], false);
    });
  }

  it('do not show the main track when the switch fails to return from the siding', async function () {
    const { bench } = this;
    await lineFor(bench, 'siding');
    await during(bench, JAMMED, async () => {
      await expectIndicated(bench, await failToReturn(bench), { not: 'normal' }, false);
    });
  });

  it('show a signal that went to stop with its lever still reversed', async function () {
    const { bench } = this;
    await clearFor(bench, 'main');
    await during(bench, LOCK_ROD_OUT, async () => {
      await expectIndicated(bench, await atStop(bench), { not: 'reverse' }, false);
    });
  });

  it('follow automatic working, and a switch thrown by hand', async function () {
    const { bench } = this;
    await expectIndicated(bench, await workAutomatically(bench), 'normal', true);
    await during(bench, HAND_THROWN, async () => {
      const thrown = await lockedFor(bench, 'siding');
      await expectSettled(bench, thrown, bench.spec.requirement('WAY-08'), {
        'plant.switchIndicator': 'reverse',
      });
    });
  });
});
