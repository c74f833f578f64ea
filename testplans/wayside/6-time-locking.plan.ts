import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import { clearFor, lockedFor, patienceSeconds, type Route, workAutomatically } from './control-point.ts';
import { reach } from './steps.ts';

/** Asks for the other route at once. The switch must then move, since one that cannot would hold any route. */
async function expectHeld(bench: PlanBench, route: Route, since: Moment, limit: string): Promise<void> {
  await bench.signal('plant.switchLever').set(route === 'main');
  await reach(bench.signal('plant.locked'), false, patienceSeconds(bench));
  await expect(bench.signal('plant.locked'))
    .to.fall.after(since)
    .meeting(bench.spec.requirement('WAY-07'), limit);
  await lockedFor(bench, route === 'main' ? 'siding' : 'main');
}

describe('WAY-07 the control point', () => {
  for (const route of ['main', 'siding'] as const) {
    it(`holds the ${route} route after its signal is taken away`, async function () {
      await clearFor(this.bench, route);
      await expectHeld(
        this.bench,
        route,
        await this.bench.signal('plant.signalLever').set(false),
        'timeLock',
      );
    });
  }

  it('holds the route in full after the signal is cleared and taken away a second time', async function () {
    const lever = this.bench.signal('plant.signalLever');
    await clearFor(this.bench, 'main');
    await this.bench.wait(10, await lever.set(false));
    await clearFor(this.bench, 'main');
    await expectHeld(this.bench, 'main', await lever.set(false), 'timeLock');
  });

  it('waits before automatic working, once the levers are normal', async function () {
    const { bench } = this;
    bench.needs('plant.automatic');
    const home = bench.signal('plant.home');
    await bench.wait(10, await clearFor(bench, 'main'));
    const normal = await bench.signal('plant.signalLever').set(false, 'the levers were put normal');
    await reach(home, 'red-over-red', patienceSeconds(bench));
    const stopped = bench.now();
    await bench.signal('plant.automatic').set(true);
    await reach(home, { not: 'red-over-red' }, patienceSeconds(bench));
    await expect(home)
      .to.become({ not: 'red-over-red' })
      .after(normal)
      .armedSince(stopped)
      .meeting(bench.spec.requirement('WAY-07'), 'toAutomatic');
  });

  it('waits before remote control, after automatic working', async function () {
    await workAutomatically(this.bench);
    await expectHeld(this.bench, 'main', await this.bench.signal('plant.automatic').set(false), 'toRemote');
  });
});
