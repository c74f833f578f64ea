import { expect, type PlanBench, seconds } from '../../harness/index.ts';
import { downgradeAt, OVERSPEED, POWER_LOSS } from './penalty-causes.ts';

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

describe('ATC-06 makes a full service application', () => {
  for (const cause of [downgradeAt('low'), OVERSPEED, POWER_LOSS]) {
    it(`for ${cause.name}`, async function () {
      const { brake, spec } = this.bench;
      const requirement = spec.requirement('ATC-06');
      // Only a gauge will do. Our own model's brake pipe would pass whatever the unit did.
      this.bench.needs('brake.pipePressure', ...cause.needs);
      await cause.prepare(this.bench);
      const reduced = { atMost: (await chargedPsi(this.bench)) - requirement.figure('reduction', 'psi') };
      const charged = this.bench.now();

      const applied = await cause.provoke(this.bench);
      const reached = await expect(brake.pipePressure)
        .to.become(reduced)
        .after(applied)
        .armedSince(charged)
        .meeting(requirement);
      await expect(brake.pipePressure)
        .to.stay(reduced)
        .since(reached)
        .for(requirement.figure('held', 's'))
        .meeting(requirement);
    });
  }
});
