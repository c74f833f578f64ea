import { expect, mph, seconds } from '../../harness/index.ts';
import { changeTo, expectDowngrade, expectPenalty, plannedDisplay } from '../cab-steps.ts';

// The routine test of 49 CFR 236.587, which prescribes no steps. Ours: every aspect, the alarm, one timed penalty.

const { aspects, best, restricting } = plannedDisplay();

describe('departure test', () => {
  it('CAB-01 CAB-04 CAB-06 shows every aspect in turn, and sounds at each downgrade', async function () {
    const { train, cab, spec } = this.bench;
    await train.runUnder(best, mph(0));
    await expect(cab.aspect).to.stay(best).for(seconds(0.4)).meeting(spec.requirement('CAB-01'));

    for (const aspect of aspects.slice(1)) await expectDowngrade(this.bench, aspect, seconds(0.4));
  });

  it('ATC-01 applies the penalty brake when a downgrade is not acknowledged', async function () {
    const { train, cab } = this.bench;
    const lower = aspects.length > 2 ? (aspects.at(-2) ?? restricting) : restricting;
    // Under the lower aspect's speed, so that only the missing acknowledgement can cause the penalty.
    await train.runUnder(best, mph(Math.max(0, cab.display.limitMph(lower) - 5)));

    await expectPenalty(this.bench, await changeTo(this.bench, lower));
  });
});
