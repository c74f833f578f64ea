import { expect, type Moment, mph, type PlanBench, planning } from '../../harness/index.ts';
import { changeTo, plannedDisplay } from '../cab-steps.ts';
import { downgradeAt, OVERSPEED, waitOutStop } from './penalty-causes.ts';

const display = plannedDisplay();
const atc05 = planning().spec.requirement('ATC-05');

function expectHeldSince({ brake }: PlanBench, applied: Moment): Promise<void> {
  const [pulse, blindPercent] = [atc05.figure('shortestRelease', 's'), atc05.figure('blindShare', '%')];
  return expect(brake.penalty).to.stay(true).since(applied).seeing(pulse, blindPercent).meeting(atc05);
}

/** Gives a release that a control has set off the time to show. */
function pause(bench: PlanBench): Promise<void> {
  return bench.wait(bench.spec.requirement('ATC-05').limit('release', 's').max);
}

async function tryEveryControl(bench: PlanBench, { reset }: { reset: boolean }): Promise<void> {
  const { crew } = bench;
  await crew.acknowledge();
  if (reset) await crew.reset();
  await crew.brake();
  await crew.acknowledge();
  if (reset) await crew.reset();
  await pause(bench);
  await crew.release();
}

async function expectReleaseOnReset(bench: PlanBench): Promise<void> {
  await bench.crew.acknowledge();
  await expect(bench.brake.penalty)
    .to.fall.after(await bench.crew.reset())
    .meeting(atc05, 'release');
}

describe('ATC-05 holds the penalty', () => {
  beforeEach(function () {
    this.bench.needs('crew.suppression');
  });

  for (const cause of [downgradeAt('full'), OVERSPEED]) {
    it(`for ${cause.name} all through the stop and after it, until it is reset`, async function () {
      const { brake } = this.bench;
      await cause.prepare(this.bench);
      const applied = await cause.provoke(this.bench);

      await waitOutStop(this.bench);
      if (brake.penalty.is(true)) {
        await tryEveryControl(this.bench, { reset: false });
        await this.bench.wait(atc05.figure('standing', 's'));
      }
      await expectHeldSince(this.bench, applied);
      await expectReleaseOnReset(this.bench);
    });
  }

  for (const cause of [downgradeAt('low'), OVERSPEED]) {
    it(`for ${cause.name} against every control and a better aspect, down to a crawl`, async function () {
      const { train, crew } = this.bench;
      const limit = display.limitMph(display.restricting);
      await cause.prepare(this.bench);
      const applied = await cause.provoke(this.bench);

      for (const speed of [limit * 1.5, limit / 2, atc05.figure('crawl', 'mph')]) {
        await train.pinSpeed(speed);
        await tryEveryControl(this.bench, { reset: true });
      }
      await changeTo(this.bench, display.best);
      await tryEveryControl(this.bench, { reset: true });

      // A reset that was pressed too soon must not be kept for when the train stops.
      await crew.reset();
      await pause(this.bench);
      await train.pinSpeed(mph(0));
      await pause(this.bench);
      await expectHeldSince(this.bench, applied);
      await expectReleaseOnReset(this.bench);
    });
  }

  for (const moving of [true, false])
    it(`when the power is switched off and on again ${moving ? 'while moving' : 'at a stand'}`, async function () {
      const { train } = this.bench;
      const power = this.bench.signal('unit.power');
      this.bench.needs('unit.power');
      await OVERSPEED.prepare(this.bench);
      const applied = await OVERSPEED.provoke(this.bench);
      await train.pinSpeed(moving ? display.limitMph(display.restricting) / 2 : 0);

      await power.set(false);
      await pause(this.bench);
      await power.set(true);
      await pause(this.bench);
      await tryEveryControl(this.bench, { reset: moving });
      await expectHeldSince(this.bench, applied);
    });
});
