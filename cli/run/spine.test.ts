import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';

async function run(args, files = {}) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const ended = await cabbench(['run', ...args, '--out', 'out'], { cwd });
  const file = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  return { ...ended, cwd, file, result: () => JSON.parse(file('result.json')) };
}

const PLAN = `import { expect, mph } from 'cabbench';
const speed: number = 25;
it('applies the penalty <b>brake</b>', async function () {
  const { track, train, cab, brake, spec } = this.bench;
  await train.runUnder('clear-125', mph(speed));
  await track.send('approach');
  const shown = await cab.aspect.becomes('approach');
  await expect(brake.penalty).to.rise.after(shown).meeting(spec.requirement('ATC-01'));
});
it('needs a wheel sensor', function () { this.bench.needs('wheel.sensor'); });`;
const limitOf = (max) =>
  `extends: standard\nrequirements: { ATC-01: { limits: { delay: { max: ${max} } } } }`;

describe('run, from plan to evidence', () => {
  it('passes departure within two minutes of bench time', async () => {
    const { code, result, file, json } = await run(['departure', '--json']);
    expect(code).to.equal(0);
    expect(result()).to.include({ format: 1, verdict: 'pass' });
    expect(result().benchSeconds).to.be.within(30, 120);
    const timed = result()
      .tests.flatMap(({ checks }) => checks)
      .filter(({ requirement }) => requirement === 'ATC-01');
    expect(timed).to.have.length(1);
    expect(timed[0]).to.deep.include({
      verdict: 'pass',
      measured: { min: 5.999, max: 6.001, unit: 's' },
      limit: { max: 8 },
    });
    expect(file('junit.xml')).to.contain('tests="2" failures="0" errors="0"');
    expect(json().at(-1)).to.include({ type: 'run', verdict: 'pass' });
  });

  it("fails a defect in a user's TypeScript plan, with measurement, limit and source", async () => {
    const { code, stdout, file } = await run(['mine.plan.ts', '--defect', 'late-penalty'], {
      'mine.plan.ts': PLAN,
    });
    expect(code).to.equal(1);
    expect(stdout).to.contain(
      'ATC-01 penalty came 8.199–8.201 s after Approach was shown; limit 8 s (49 CFR 236.563)',
    );
    expect(file('junit.xml')).to.contain('&lt;b&gt;brake').and.contain('<failure').and.contain('<skipped');
  });

  const exits = [
    [0, 'tests that are not run are only counted', []],
    [3, 'they are not run under --strict', ['--strict']],
    [2, 'no test can run', ['--grep', 'wheel']],
    [1, "the unit breaks a user's limit", ['--spec', 'tight.yaml']],
    [3, 'the unit is too near the limit to tell', ['--spec', 'exact.yaml', '--requirement', 'ATC-01']],
  ];
  for (const [exit, when, args] of exits) {
    it(`exits ${exit} when ${when}`, async () => {
      const files = { 'mine.plan.ts': PLAN, 'tight.yaml': limitOf('5.9 s'), 'exact.yaml': limitOf('6 s') };
      expect((await run(['mine.plan.ts', ...args], files)).code).to.equal(exit);
    });
  }

  it('refuses a bad spec before anything is driven or written', async () => {
    const { code, stderr, cwd } = await run(['--spec', 'bad.yaml'], { 'bad.yaml': limitOf('8') });
    expect([code, existsSync(join(cwd, 'out'))]).to.deep.equal([2, false]);
    expect(stderr).to.equal(
      'cabbench: bad.yaml:2: requirements.ATC-01.limits.delay.max: 8 needs its unit. Write "8 s"\n',
    );
  });

  it('gives the same trace for the same seed, and another for another', async () => {
    const traceOf = async (seed) => {
      const { file } = await run(['cab-signal', '--requirement', 'CAB-05,CAB-07', '--seed', seed]);
      const records = file('journal.jsonl')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      // The chain of hashes starts from the wall-clock time of the run.
      return records
        .filter(({ type }) => ['sample', 'alive', 'check'].includes(type))
        .map((record) => ({ ...record, hash: 0 }));
    };
    const [first, again, other] = await Promise.all(['5', '5', '6'].map(traceOf));
    expect(first).to.have.length.above(500).and.deep.equal(again);
    expect(first).not.to.deep.equal(other);
  });
});
