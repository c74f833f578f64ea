import { z } from 'zod';
import { expect, mph, planning, seconds } from '../../harness/index.ts';
import { quantity } from '../../harness/input/fields.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import { expectLightThenSound, expectPenalty } from './alarm-cycle.ts';
import { Alerter, SEQUENCER } from './alerter.ts';

const OUTPUTS = ['alerter.light', 'alerter.sound', 'alerter.penalty'];
const RAMP_SECONDS = 25;
const speeds = planning()
  .spec.requirement('ALR-01')
  .table('speeds', z.array(quantity('mph', { min: 0, max: 250 })).min(1));

describe('ALR-01 ALR-02 ALR-03 warns, sounds and brakes when nobody responds', () => {
  for (const speed of speeds) {
    it(`at ${Number(speed.toFixed(1))} mph`, async function () {
      const alerter = new Alerter(this.bench, ...OUTPUTS);
      const reset = await alerter.runAt(speed);
      await alerter.expectTimeout('ALR-01', reset, speed);
      await expectPenalty(this.bench, alerter, reset, await expectLightThenSound(this.bench, alerter, reset));
    });
  }
});

describe('ALR-01 times out while the speed changes, and again at the new speed', () => {
  for (const [fromMph, toMph] of [
    [15, 50],
    [60, 15],
    [45, 55],
  ] as const) {
    it(`from ${fromMph} to ${toMph} mph`, async function () {
      const { train } = this.bench;
      const alerter = new Alerter(this.bench);
      const reset = await alerter.runAt(fromMph);
      await train.setSpeed(mph(fromMph));
      await this.bench.wait(seconds(2));
      train.throttleTo(mph(toMph), Math.abs(toMph - fromMph) / RAMP_SECONDS);
      await alerter.expectTimeout('ALR-01', reset, fromMph, toMph);

      await this.bench.wait(seconds(1), await train.setSpeed(mph(toMph)));
      await alerter.expectTimeout('ALR-01', await alerter.reset(), toMph);
    });
  }
});

describe('ALR-04 when reset answers the sound', () => {
  it('falls quiet, does not brake, and starts a new timeout', async function () {
    const alerter = new Alerter(this.bench, ...OUTPUTS);
    const requirement = this.bench.spec.requirement('ALR-04');
    const speed = requirement.figure('auditSpeed', 'mph');
    const reset = await alerter.runAt(speed);
    await alerter.expectTimeout('ALR-01', reset, speed);
    await this.bench.wait(seconds(1), await expectLightThenSound(this.bench, alerter, reset));

    const answered = await alerter.reset();
    const quiet = secondsAfter(answered, requirement.limit('silence', 's').max);
    // Well before the next warning is due.
    const watch = seconds(alerter.timing.secondsAt(speed) / 3);
    for (const output of [alerter.sound, alerter.light])
      await expect(output).to.stay(false).since(quiet).for(watch).meeting(requirement);
    const warned = await alerter.expectTimeout('ALR-04', answered, speed);
    await expect(alerter.penalty).to.stay(false).since(answered).until(warned).meeting(requirement);
  });
});

describe('ALR-05 while the horn sequencer blows', () => {
  it('warns, sounds and brakes', async function () {
    const alerter = new Alerter(this.bench, SEQUENCER, ...OUTPUTS);
    const speed = this.bench.spec.requirement('ALR-04').figure('auditSpeed', 'mph');
    const reset = await alerter.runAt(speed);
    this.bench.background(alerter.sequencer$());
    await alerter.expectTimeout('ALR-05', reset, speed);
    await expectPenalty(this.bench, alerter, reset, await expectLightThenSound(this.bench, alerter, reset));
  });
});
