import { expect, mph, seconds } from '../../harness/index.ts';
import { changeTo, expectHeldBriefly, expectPenalty, fromTo, plannedDisplay } from '../cab-steps.ts';

const display = plannedDisplay();
const { aspects, best, restricting } = display;
const middle = aspects[Math.floor((aspects.length - 1) / 2)] ?? best;
/** Lawful under every aspect, so that only a missing acknowledgement can cause the penalty. */
const slowly = mph(display.limitMph(restricting) * 0.75);

describe('ATC-01 applies the penalty after an unacknowledged downgrade', () => {
  aspects.forEach((from, rank) => {
    aspects.slice(rank + 1).forEach((to, index) => {
      const speed = Math.round(display.limitMph(to) * ([1, 0.15, 0.6][(rank + index) % 3] ?? 1));
      it(`from ${fromTo(from, to)} at ${speed} mph`, async function () {
        await this.bench.train.runUnder(from, speed);
        await expectPenalty(this.bench, await changeTo(this.bench, to));
      });
    });
  });

  it(`from ${fromTo(best, restricting)} at full speed`, async function () {
    await this.bench.train.runUnder(best, display.limitMph(best));
    await expectPenalty(this.bench, await changeTo(this.bench, restricting));
  });

  it('when the crew brakes and presses reset, but does not acknowledge', async function () {
    const { train, crew } = this.bench;
    this.bench.needs('crew.suppression');
    await train.runUnder(best, display.limitMph(restricting));
    const change = await changeTo(this.bench, restricting);
    await crew.brake();
    await crew.reset();
    await expectPenalty(this.bench, change);
  });

  it('when the crew was braking before it came', async function () {
    const { train, crew } = this.bench;
    this.bench.needs('crew.suppression');
    await train.runUnder(best, slowly);
    await crew.brake();
    await train.pinSpeed(slowly);
    await expectPenalty(this.bench, await changeTo(this.bench, restricting));
  });

  if (middle === best) return;

  for (const [what, next] of [
    ['a second downgrade', restricting],
    ['a better aspect', best],
  ] as const) {
    it(`when ${what} follows it`, async function () {
      const { track, train, spec } = this.bench;
      const allowed = spec.requirement('ATC-01').limit('delay', 's').max;
      await train.runUnder(best, slowly);
      const first = await changeTo(this.bench, middle);
      // Timed to be shown a little past half way, when a timer that started again would overrun.
      await this.bench.wait(
        seconds(0.55 * allowed - (first.shown.latest - first.sent.latest) / 1000),
        first.shown,
      );
      await track.send(next);
      await expectPenalty(this.bench, first);
    });
  }

  it('when the downgrade before it was acknowledged', async function () {
    const { train, crew } = this.bench;
    await train.runUnder(best, slowly);
    await changeTo(this.bench, middle);
    await this.bench.wait(seconds(0.5));
    await crew.acknowledge();
    await expectPenalty(this.bench, await changeTo(this.bench, restricting));
  });
});

describe('ATC-07 applies the penalty when the button was', () => {
  const ways = {
    'held down from before the downgrade': { letGoBefore: false, letGoAfter: false },
    'held down from before the downgrade, and let go after it': { letGoBefore: false, letGoAfter: true },
    'pressed and let go before the downgrade': { letGoBefore: true, letGoAfter: false },
  };
  for (const [way, { letGoBefore, letGoAfter }] of Object.entries(ways)) {
    it(way, async function () {
      const { train, brake, spec } = this.bench;
      const button = this.bench.signal('crew.acknowledge');
      await train.runUnder(best, slowly);
      await button.set(true);
      await this.bench.wait(seconds(0.3));
      if (letGoBefore) await button.set(false);

      const { shown } = await changeTo(this.bench, restricting);
      await this.bench.wait(seconds(1));
      if (letGoAfter) await button.set(false);

      await expectHeldBriefly(
        this.bench,
        await expect(brake.penalty).to.rise.after(shown).meeting(spec.requirement('ATC-07')),
      );
    });
  }
});
