import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { loadSetting, outcomes } from '../cli/run/selfcheck.ts';

const CHECK = `async function check({ bench }) {
  await expect(bench.brake.penalty).to.stay(true).for(1).meeting(bench.spec.requirement('ATC-08'));
}`;

function planOf(body) {
  const path = join(scratchFolder(), 'mine.plan.ts');
  writeFileSync(path, `import { expect } from 'cabbench';\n${body}\n${CHECK}`);
  return loadSetting(path);
}

async function verdictsOf(body) {
  const setting = await planOf(body);
  const verdicts = [];
  for await (const { verdict } of outcomes(setting, setting.plan.tests)) verdicts.push(verdict);
  return verdicts;
}

describe("a user's plan", () => {
  it('has stable ids, and the requirements that its titles and bodies name', async () => {
    const { plan } = await planOf(`describe('ATC-01 at -5 %', () => {
      it('twice', function () { this.bench.spec.requirement('CAB-04'); });
      it('twice', function () {});
    });`);
    expect(plan.tests.map(({ id, requirements }) => [id, requirements])).to.deep.equal([
      ['mine/atc-01-at-minus-5-twice', ['CAB-04', 'ATC-01']],
      ['mine/atc-01-at-minus-5-twice~2', ['ATC-01']],
    ]);
  });

  it("lets go of each test's bench, and so of its trace, when the test has ended", async () => {
    setFlagsFromString('--expose-gc');
    globalThis.benches = [];
    const setting = await planOf(`beforeEach(function () {});
      for (const title of 'abcde') it(title, function () { benches.push(new WeakRef(this.bench)); return check(this); });`);
    for await (const { verdict } of outcomes(setting, setting.plan.tests)) expect(verdict).to.equal('pass');
    await turn();
    runInNewContext('gc')();
    const held = globalThis.benches.slice(0, -1).map((bench) => bench.deref() !== undefined);
    expect([setting.plan.tests.length, held]).to.deep.equal([5, [false, false, false, false]]);
  });

  it("runs mocha's hooks in order, with the bench", async () => {
    globalThis.hookLog = [];
    const verdicts = await verdictsOf(`describe('suite', () => {
      before(function () { this.shared = 'shared'; hookLog.push('before'); });
      beforeEach(function () { hookLog.push(this.bench.has('cab.aspect') && this.currentTest.title); });
      afterEach(() => hookLog.push('afterEach'));
      after(() => hookLog.push('after'));
      it('one', function () { hookLog.push(this.shared); return check(this); });
      it('two', function () { return check(this); });
    });`);
    expect(verdicts).to.deep.equal(['pass', 'pass']);
    expect(globalThis.hookLog).to.deep.equal([
      'before',
      'one',
      'shared',
      'afterEach',
      'two',
      'afterEach',
      'after',
    ]);
  });

  it('passes no test that is skipped, empty, behind a failed hook, or timed out', async () => {
    const verdicts = await verdictsOf(`
      it.skip('skipped', function () { return check(this); });
      it('not written');
      it('skips itself', async function () { await check(this); this.skip(); });
      it('empty', () => {});
      it('too slow', async function () { await check(this); await this.bench.wait(3 * 3600); });
      describe('hook', () => {
        beforeEach(() => { throw new Error('broken'); });
        it('one', function () { return check(this); });
        it('two', function () { return check(this); });
      });`);
    expect(verdicts).to.deep.equal([
      'not-run',
      'not-run',
      'not-run',
      'inconclusive',
      'error',
      'error',
      'error',
    ]);
  });

  it('has a slip in its code reported with the line, or the likely fix', async () => {
    const setting = await planOf(`it('typo', function () { this.bench.train.runUndr(); });
it('arrow', async () => { await this.bench.wait(1); });`);
    const reasons = [];
    for await (const { reason } of outcomes(setting, setting.plan.tests)) reasons.push(reason);
    expect(reasons[0]).to.match(/mine.plan.ts:2: .*runUndr is not a function/);
    expect(reasons[1]).to.contain('not an arrow');
  });

  const mistakes = [
    ['it.only("x", () => {});', /".only" would leave tests out/],
    ['', /has no tests/],
    ['\nthrow new Error("oops");', /mine.plan.ts:3: oops/],
    ['const = 1;', /mine.plan.ts:2/],
  ];
  for (const [body, message] of mistakes) {
    it(`is refused with ${message.source}`, async () => {
      expect((await planOf(body).catch((error) => error)).message).to.match(message);
    });
  }
});
