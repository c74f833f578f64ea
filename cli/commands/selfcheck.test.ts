import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { loadSpec } from '../../testplans/load-spec.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';
import { loadSetting, outcomes } from '../run/selfcheck.ts';

describe('selfcheck', function () {
  this.timeout(600_000);

  it('passes the sound units, and catches a defect for every requirement', async () => {
    const { code, json, stderr } = await cabbench(['selfcheck', '--json']);
    expect(stderr).to.equal('');
    expect(json().filter(({ caught }) => !caught)).to.deep.equal([]);
    expect([...new Set(json().map(({ requirement }) => requirement))]).to.have.members(loadSpec().ids);
    expect(code).to.equal(0);
  });

  it("says which defects a user's plan misses", async () => {
    const cwd = scratchFolder();
    writeFileSync(
      join(cwd, 'thin.plan.ts'),
      `import { expect } from 'cabbench';
      it('brakes', async function () {
        const { train, brake, spec } = this.bench;
        await train.runUnder('approach');
        await expect(brake.penalty).to.rise.after(await this.bench.signal('unit.power').set(false)).meeting(spec.requirement('ATC-08'));
      });`,
    );
    const { code, json } = await cabbench(['selfcheck', 'thin.plan.ts', '--json'], { cwd });
    expect(json().map(({ defect, caught }) => [defect, caught])).to.deep.equal([
      ['slow-on-power-loss', true],
      ['remembers-aspect', false],
    ]);
    expect(code).to.equal(1);
  });

  it("takes the spec that a user's plan needs, and says why the plan does not pass without it", async () => {
    const cwd = fileURLToPath(new URL('../../rigs/examples/starter', import.meta.url));
    const without = await cabbench(['selfcheck', 'penalty.plan.ts'], { cwd });
    expect(without.stderr).to.match(/the sound unit did not pass "penalty brake LAB-01 .*": error: .*LAB-01/);
    expect(without.code).to.equal(1);

    const { code, stdout, stderr } = await cabbench(['selfcheck', 'penalty.plan.ts', '--spec', 'spec.yaml'], {
      cwd,
    });
    expect(stdout).to.include('the sound unit passes 1 of 1 tests');
    expect(stderr).to.include('no defect breaks a requirement of penalty, so nothing shows that it can fail');
    expect(code).to.equal(0);
  });
});

describe('a four-aspect freight unit', () => {
  for (const plan of ['departure', 'cab-signal', 'atc']) {
    it(`passes every test of ${plan}`, async () => {
      const setting = await loadSetting(plan, { rig: 'virtual-four-aspect' });
      for await (const { test, verdict, reason } of outcomes(setting, setting.plan.tests, { seed: 7 })) {
        expect(verdict, `${test.title}: ${reason}`).to.equal('pass');
      }
    });
  }
});
