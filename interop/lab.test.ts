import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { cabbench, scratchFolder, startCabbench } from '../cli/fixtures/cabbench.ts';
import { verifyRun } from '../results/integrity/verify.ts';
import { readResult } from '../results/read-result.ts';
import { openLab, PASSWORD, until } from './fixtures/lab.ts';
import { startRedis } from './fixtures/redis-server.ts';
import { needPrograms } from './outside.ts';

const verdictsOf = ({ tests }) => tests.map(({ id, verdict }) => `${verdict} ${id}`);

function expectNoPassword(folder, ...outputs) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((one) => one.isFile());
  const texts = files.map((file) => readFileSync(join(file.parentPath, file.name), 'utf8'));
  for (const text of [...texts, ...outputs.flatMap(({ stdout, stderr }) => [stdout, stderr])])
    expect(text.includes(PASSWORD)).to.equal(false);
}

describe('a lab on redis-server', function () {
  this.timeout(300_000);
  let lab;
  const hold = () => writeFileSync(join(lab.cwd, 'hold'), '');
  const letGo = () => rmSync(join(lab.cwd, 'hold'));
  const benches = (...serials) => Promise.all(serials.map((serial) => lab.bench(serial)));
  /** Starts the short plan, and waits until each bench is in the middle of a test that the run has heard of. */
  const runUntilBusy = async (agents) => {
    hold();
    const run = lab.run('short.plan.ts');
    await until(() => agents.every(({ powered }) => powered()));
    await sleep(1000);
    return run;
  };

  beforeEach(async function () {
    needPrograms(this, 'redis-server');
    lab = await openLab();
  });
  afterEach(() => lab?.close());

  it('gives the verdicts of one local run with three agents, and tries no failure again', async () => {
    await Promise.all([1, 2, 3].map(() => lab.agent('--rig', 'virtual')));
    const choice = ['atc', '--requirement', 'ATC-01,ATC-02', '--defect', 'late-penalty', '--seed', '7'];
    const [here, there] = [lab.localRun(...choice), lab.run(...choice, '--json')];
    const [local, gathered] = await Promise.all([here.ended, there.ended]);

    expect([local.code, gathered.code], gathered.stderr).to.eql([1, 1]);
    const result = there.result();
    expect(verdictsOf(result)).to.eql(verdictsOf(here.result()));
    expect(result.tests.filter(({ attempts }) => attempts)).to.eql([]);
    expect(new Set(result.tests.map(({ bench }) => bench))).to.have.keys('virtual', 'virtual-2', 'virtual-3');
    expect(result.unit).to.equal(undefined);
    expect(result.acceptance.gaps.join()).to.contain('3 benches');
    expect(gathered.json().filter(({ type }) => type === 'test')).to.have.length(result.tests.length);
    expectNoPassword(there.folder, gathered);
    expect(verifyRun(there.folder).troubles).to.eql([]);
  });

  it('runs the test of a killed agent elsewhere, and keeps both attempts', async () => {
    const agents = await benches('A', 'B', 'C');
    const run = await runUntilBusy(agents);
    agents[1].child.kill('SIGKILL');
    letGo();

    expect((await run.ended).code).to.equal(0);
    const { tests, benches: used } = run.result();
    expect(tests.map(({ title, verdict }) => `${verdict} ${title}`)).to.eql(
      [1, 2, 3, 4, 5, 6].map((number) => `pass ATC-01 number ${number}`),
    );
    const again = tests.filter(({ attempts }) => attempts);
    expect(again).to.have.length(1);
    expect(again[0].bench).to.be.oneOf(['A', 'C']);
    expect(again[0].attempts).to.have.length(1);
    expect(again[0].attempts[0]).to.include({ bench: 'B', verdict: 'error' });
    expect(again[0].attempts[0].reason).to.contain('safe state is not confirmed');
    const judgedAgain = await lab.start('check', run.folder, '--out', 'again').ended;
    expect(judgedAgain.code, judgedAgain.stdout + judgedAgain.stderr).to.equal(0);
    expect(verdictsOf(readResult(join(lab.cwd, 'again')))).to.eql(verdictsOf({ tests }));
    expect(used.map(({ id, unit }) => id + unit.serial)).to.have.members(['AA', 'BB', 'CC']);
  });

  for (const [how, signal] of [
    ['stopped', 'SIGTERM'],
    ['frozen', 'SIGSTOP'],
  ]) {
    it(`makes every bench safe and ends as an error when Redis is ${how}`, async () => {
      const agents = await benches('A', 'B');
      const run = await runUntilBusy(agents);
      lab.redis.server.kill(signal);

      const ends = await Promise.all([run, ...agents].map(({ ended }) => ended));
      expect(ends.map(({ code }) => code)).to.eql([4, 4, 4]);
      expect(agents.map(({ powered }) => powered())).to.eql([false, false]);
      const { verdict, reason, tests } = run.result();
      expect(verdict).to.equal('error');
      expect(reason).to.match(/^Redis at redis:\/\/127.0.0.1:\d+ was lost/);
      expect(tests.map((test) => test.verdict).join()).to.equal(
        'error,error,not-run,not-run,not-run,not-run',
      );
      expectNoPassword(run.folder, ...ends);
    });
  }

  it('ends safe when an agent or the run is interrupted, and serves the next run', async () => {
    const [a, b] = await benches('A', 'B');
    const first = await runUntilBusy([a, b]);
    a.child.kill('SIGINT');
    expect((await a.ended).code).to.equal(130);
    await until(() => first.printed.stdout.includes('To run again'));
    first.child.kill('SIGTERM');
    expect((await first.ended).code).to.equal(143);
    expect([a.powered(), b.powered(), first.result().verdict]).to.eql([false, false, 'aborted']);

    letGo();
    const together = [lab.run('short.plan.ts'), lab.run('short.plan.ts')];
    for (const run of together) expect((await run.ended).stdout).to.contain('PASS  6 pass');
  });

  it('makes the bench safe when the run is killed, and serves the next run', async () => {
    const agent = await lab.bench('A');
    (await runUntilBusy([agent])).child.kill('SIGKILL');
    await until(() => !agent.powered());
    letGo();
    expect((await lab.run('short.plan.ts').ended).stdout).to.contain('PASS  6 pass');
  });

  it('sends a test to the bench that can run it, and runs no plan that has changed', async () => {
    await Promise.all([lab.bench('A', 'crew.reset'), lab.bench('B')]);
    const run = lab.run('short.plan.ts', '--grep', 'number 6');
    expect((await run.ended).code).to.equal(0);
    const [test] = run.result().tests;
    expect(test).to.include({ bench: 'B', verdict: 'pass' });
    expect(test.attempts[0]).to.include({ bench: 'A', verdict: 'not-run' });

    appendFileSync(join(lab.cwd, 'short.plan.ts'), '\n// changed');
    const { code, stderr } = await lab.run('short.plan.ts').ended;
    expect(code).to.equal(2);
    expect(stderr).to.contain('bench A: its agent does not have short as it is here');
  });
});

describe('a lab on redis-server with TLS', () => {
  it('takes its password from the environment, and refuses a wrong one or an unknown certificate', async function () {
    needPrograms(this, 'redis-server', 'openssl');
    const cwd = scratchFolder();
    const request =
      'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem -subj /CN=lab -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', request.split(' '), { cwd, stdio: 'ignore' });
    const certificate = join(cwd, 'certificate.pem');
    const redis = await startRedis(PASSWORD, { certificate, key: join(cwd, 'key.pem') });
    const where = ['--lab', redis.url.replace(`:${PASSWORD}@`, '')];
    const env = { CABBENCH_REDIS_PASSWORD: PASSWORD, NODE_EXTRA_CA_CERTS: certificate };
    const agent = startCabbench(['agent', '--rig', 'virtual', ...where], { env });
    const run = (changes) => cabbench(['run', 'departure', ...where], { env: { ...env, ...changes } });
    try {
      await until(() => agent.printed.stdout.includes('ready') || agent.child.exitCode !== null);
      expect((await run({})).code, agent.printed.stderr).to.equal(0);
      const wrong = await run({ CABBENCH_REDIS_PASSWORD: 'another' });
      expect([wrong.code, /WRONGPASS/.test(wrong.stderr)], wrong.stderr).to.eql([4, true]);
      const unknown = await run({ NODE_EXTRA_CA_CERTS: '' });
      expect([unknown.code, /self-signed/.test(unknown.stderr)], unknown.stderr).to.eql([4, true]);
    } finally {
      agent.child.kill('SIGKILL');
      await Promise.all([agent.ended, redis.stop()]);
    }
  });
});
