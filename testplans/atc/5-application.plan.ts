import { expect, type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import { downgradeAt, OVERSPEED, type PenaltyCause, POWER_LOSS, waitOutStop } from './penalty-causes.ts';

/** The pipe is taken as charged once it gains less than this in a second. */
const STEADY_PSI = 0.3;
const LONGEST_RECHARGE_SECONDS = 300;

async function chargedPsi(bench: PlanBench): Promise<number> {
  const gauge = bench.brake.pipePressure;
  const least = bench.spec.requirement('ATC-06').figure('charged', 'psi');
  for (let waited = 0; waited < LONGEST_RECHARGE_SECONDS; waited++) {
    const before = gauge.value ?? NaN;
    await bench.wait(seconds(1));
    const psi = gauge.value ?? NaN;
    if (Math.abs(psi - before) >= STEADY_PSI) continue;
    return psi >= least
      ? psi
      : bench.inconclusive(`the brake pipe reads ${psi.toFixed(1)} psi with the brake released`);
  }
  return bench.inconclusive('the brake pipe never settled');
}

/** Gives what the pipe must stay at, and the moment at which it got there. */
async function expectReduction(
  bench: PlanBench,
  cause: PenaltyCause,
  meanwhile?: () => Promise<unknown>,
): Promise<{ reduced: { atMost: number }; reached: Moment }> {
  const requirement = bench.spec.requirement('ATC-06');
  // Only a gauge will do. Our own model's brake pipe would pass whatever the unit did.
  bench.needs('brake.pipePressure', ...cause.needs);
  await cause.prepare(bench);
  const reduced = { atMost: (await chargedPsi(bench)) - requirement.figure('reduction', 'psi') };
  const charged = bench.now();

  const applied = await cause.provoke(bench);
  await meanwhile?.();
  const reached = await expect(bench.brake.pipePressure)
    .to.become(reduced)
    .after(applied)
    .armedSince(charged)
    .meeting(requirement);
  return { reduced, reached };
}

describe('ATC-06 makes a full service application', () => {
  for (const cause of [OVERSPEED, POWER_LOSS]) {
    it(`for ${cause.name}`, async function () {
      const requirement = this.bench.spec.requirement('ATC-06');
      const { reduced, reached } = await expectReduction(this.bench, cause);
      await expect(this.bench.brake.pipePressure)
        .to.stay(reduced)
        .since(reached)
        .for(requirement.figure('held', 's'))
        .meeting(requirement);
    });
  }

  it('for a downgrade at full speed, and keeps it to the stop, whatever the crew does', async function () {
    const { brake, crew, spec } = this.bench;
    const workControls = async (): Promise<void> => {
      await crew.acknowledge();
      if (this.bench.has('crew.suppression')) await crew.press('crew.suppression', seconds(1));
      await crew.reset();
    };
    const { reduced, reached } = await expectReduction(this.bench, downgradeAt('full'), workControls);
    await workControls();
    await waitOutStop(this.bench);
    await expect(brake.pipePressure).to.stay(reduced).since(reached).meeting(spec.requirement('ATC-06'));
  });
});
