import { expect, type PlanBench } from '../../harness/index.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import {
  ASPECTS,
  clearFor,
  failToReturn,
  HAND_THROWN,
  JAMMED,
  lineFor,
  LOCK_ROD_OUT,
  lockedFor,
  NOT_PROCEED,
  patienceSeconds,
  workAutomatically,
} from './control-point.ts';
import { during, expectSettled, reach } from './steps.ts';

const ROUTES = ['main', 'siding'] as const;

async function expectStopOnceUnlocked(bench: PlanBench): Promise<void> {
  await reach(bench.signal('plant.locked'), false, patienceSeconds(bench));
  await expectSettled(
    bench,
    bench.now('the switch was unlocked'),
    bench.spec.requirement('WAY-06'),
    ASPECTS.stop,
  );
}

describe('WAY-06 the signals', () => {
  for (const route of ROUTES) {
    it(`show ${Object.values(ASPECTS[route]).reverse().join(' then ')} for the ${route} track`, async function () {
      const requirement = this.bench.spec.requirement('WAY-06');
      const lined = await lineFor(this.bench, route);
      await expectSettled(this.bench, await clearFor(this.bench, route), requirement, ASPECTS[route]);
      for (const [name, match] of Object.entries(route === 'siding' ? NOT_PROCEED : {}))
        await expect(this.bench.signal(name)).to.stay(match).since(lined).meeting(requirement);
    });

    it(`go to stop when the lock rod is drawn on the ${route} track`, async function () {
      await clearFor(this.bench, route);
      await during(this.bench, LOCK_ROD_OUT, () => expectStopOnceUnlocked(this.bench));
    });

    it(`stay at stop while the switch is stuck open on its way to the ${route} track`, async function () {
      const { bench } = this;
      bench.needs('plant.jammed');
      await lineFor(bench, route === 'main' ? 'siding' : 'main');
      await bench.signal('plant.switchLever').set(route === 'siding');
      await reach(bench.signal('plant.points'), 'open', patienceSeconds(bench));
      await during(bench, JAMMED, async () => {
        const called = await bench.signal('plant.signalLever').set(true);
        const requirement = bench.spec.requirement('WAY-06');
        const watch = requirement.figure('watch', 's');
        await bench.wait(watch, called);
        if (!bench.signal('plant.points').is('open'))
          bench.inconclusive('the points were not stopped in mid-stroke');
        for (const [name, match] of Object.entries(ASPECTS.stop))
          await expect(bench.signal(name)).to.stay(match).since(called).for(watch).meeting(requirement);
      });
      await clearFor(bench, route);
    });
  }

  it('go to stop when the lock rod is drawn in automatic working', async function () {
    await workAutomatically(this.bench);
    await during(this.bench, LOCK_ROD_OUT, () => expectStopOnceUnlocked(this.bench));
  });

  it('show the siding when the switch is thrown by hand in automatic working', async function () {
    const { bench } = this;
    const requirement = bench.spec.requirement('WAY-06');
    await workAutomatically(bench);
    await during(bench, HAND_THROWN, async () => {
      await reach(bench.signal('plant.points'), { not: 'normal' }, patienceSeconds(bench));
      const due = secondsAfter(bench.now('the points had opened'), requirement.figure('response', 's'));
      await expectSettled(bench, await lockedFor(bench, 'siding'), requirement, ASPECTS.siding);
      for (const [name, match] of Object.entries(NOT_PROCEED))
        await expect(bench.signal(name)).to.stay(match).since(due).meeting(requirement);
    });
  });

  it('stay at stop when the switch fails to return from the siding', async function () {
    const { bench } = this;
    await lineFor(bench, 'siding');
    await during(bench, JAMMED, async () => {
      await failToReturn(bench);
      await expectSettled(
        bench,
        await bench.signal('plant.signalLever').set(true),
        bench.spec.requirement('WAY-06'),
        ASPECTS.stop,
      );
    });
    await clearFor(bench, 'main');
  });
});
