import { titleOf } from '../../harness/checks/wording.ts';
import { expect, type PlanBench, planning } from '../../harness/index.ts';
import { changeTo, plannedDisplay } from '../cab-steps.ts';

const display = plannedDisplay();
const { aspects, best, restricting } = display;
const atc08 = planning().spec.requirement('ATC-08');

describe('ATC-08 applies the brake on losing power', () => {
  const situations: Record<string, (bench: PlanBench) => Promise<unknown>> = {
    'at a stand': ({ train }) => train.runUnder(restricting),
    'at full speed': ({ train }) => train.runUnder(best, display.limitMph(best)),
    'while the alarm sounds': async (bench) => {
      await bench.train.runUnder(best, display.limitMph(restricting));
      await changeTo(bench, restricting);
    },
    'with every control held': async (bench) => {
      bench.needs('crew.suppression');
      await bench.train.runUnder(best, display.limitMph(restricting));
      await bench.drive({ 'crew.suppression': true, 'crew.acknowledge': true, 'crew.reset': true });
      await bench.wait(0.3);
    },
  };
  for (const [situation, setUp] of Object.entries(situations)) {
    it(situation, async function () {
      const { brake } = this.bench;
      this.bench.needs('unit.power');
      await setUp(this.bench);

      const off = await this.bench.signal('unit.power').set(false);
      const applied = await expect(brake.penalty).to.rise.after(off).meeting(atc08);
      await expect(brake.penalty)
        .to.stay(true)
        .since(applied)
        .for(atc08.figure('outage', 's'))
        .meeting(atc08);
    });
  }
});

describe('ATC-08 comes back no more permissive than', () => {
  for (const aspect of new Set([restricting, aspects.at(-2) ?? restricting, aspects[1] ?? restricting])) {
    if (aspect === best) continue;
    it(`${titleOf(aspect)}, when ${titleOf(best)} was shown before the outage`, async function () {
      const { track, train, cab, brake } = this.bench;
      const power = this.bench.signal('unit.power');
      this.bench.needs('unit.power');
      await train.runUnder(best, display.limitMph(restricting));

      const applied = await expect(brake.penalty)
        .to.rise.after(await power.set(false))
        .meeting(atc08);
      await track.send(aspect);
      await this.bench.wait(atc08.figure('outage', 's'));
      const on = await power.set(true);

      await expect(cab.aspect)
        .to.stay(display.noBetterThan(aspect))
        .since(on)
        .for(atc08.figure('watch', 's'))
        .meeting(atc08);
      await expect(brake.penalty).to.stay(true).since(applied).meeting(atc08);
      // A unit that stayed dark would have passed all of that.
      if (cab.aspect.is(aspect)) return;
      await expect(cab.aspect)
        .to.become(aspect)
        .after(on)
        .meeting(this.bench.spec.requirement('CAB-01'), 'settle');
    });
  }
});
