import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { until } from '../adapters/serial/fixtures/observe.ts';
import { scratchFolder, startCabbench } from '../cli/fixtures/cabbench.ts';
import { rigPath } from '../rigs/load-rig.ts';
import { needPrograms, sharedPath } from './outside.ts';

const SHIPPED_RIG = readFileSync(rigPath('modbus-bench'), 'utf8').replace('timeout: 400 ms', 'timeout: 3 s');
const DRIVE = `await this.bench.track.send('clear-150');
  await this.bench.signal('train.speed').set(30);
  await this.bench.signal('crew.acknowledge').set(true);`;
const WAITING = `it('waits', async function () { ${DRIVE} await this.bench.wait(600); });`;

/** The stand-in's own log of what was written to it is the evidence here. */
describe('a bench with the stand-in unit', () => {
  let cwd, unit, env, runs;

  beforeEach(async function () {
    needPrograms(this, 'python3');
    [cwd, runs] = [scratchFolder(), []];
    unit = spawn('python3', [sharedPath(this, 'standin/unit.py'), '--port', '0', '--truth', 'truth.jsonl'], {
      cwd,
    });
    env = { BENCH_PORT: /\d+/.exec(String(await once(unit.stdout, 'data')))[0] };
    writeFileSync(join(cwd, 'rig.yaml'), SHIPPED_RIG);
  });

  afterEach(() =>
    [unit, ...(runs ?? []).map(({ child }) => child)].forEach((child) => child?.kill('SIGKILL')),
  );

  function start(words, plan?, options?) {
    if (plan) writeFileSync(join(cwd, 'a.plan.ts'), plan);
    runs.push(startCabbench(words.split(' '), { cwd, env, ...options }));
    return runs.at(-1);
  }

  const run = (plan) => start('run a.plan.ts --rig rig.yaml --out out', plan);
  const result = () => JSON.parse(readFileSync(join(cwd, 'out', 'result.json'), 'utf8'));
  const writes = (table) =>
    readFileSync(join(cwd, 'truth.jsonl'), 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter(({ name }) => name === table);
  const driven = () => until(() => writes('coils').some(({ value }) => value[1] === 1));

  function expectSafe() {
    expect(
      writes('holding').some(({ value }) => value[1] > 0),
      'a code was sent',
    ).to.equal(true);
    const holding = writes('holding').at(-1).value;
    expect([1, 3, 10, 11].map((address) => holding[address])).to.eql([0, 0, 0, 0]);
    expect(writes('coils').at(-1).value.slice(1)).to.eql([0, 0, 0]);
  }

  for (const [signal, exit] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGHUP: 129 })) {
    it(`ends safe and aborted on ${signal}, with nobody left to read its output`, async () => {
      const { child, ended } = run(WAITING);
      await driven();
      child.stdout.destroy();
      child.kill(signal);
      expect((await ended).code).to.equal(exit);
      expectSafe();
      expect(result()).to.include({ verdict: 'aborted' });
      expect(result().tests[0]).to.include({ verdict: 'aborted', reason: `interrupted by ${signal}` });
    });
  }

  for (const [what, stray] of [
    ['an exception in a timer', "setTimeout(() => { throw new Error('oops'); })"],
    ['a rejection that nobody handles', "Promise.reject(new Error('oops'))"],
  ]) {
    it(`ends safe after ${what}`, async () => {
      const { code, stdout } = await run(
        `it('strays', async function () { ${DRIVE} ${stray}; await this.bench.wait(600); });`,
      ).ended;
      expect([code, stdout.includes('was not caught: oops')]).to.eql([4, true]);
      expectSafe();
    });
  }

  it('ends safe, as an error, when the disk takes no more', async () => {
    const filling = `it('fills', async function () { ${DRIVE}
      for (let step = 0; ; step++) await this.bench.signal('train.speed').set(30 + (step % 2)); });`;
    const words = 'run a.plan.ts --rig rig.yaml --out out';
    const { code, stdout } = await start(words, filling, { fileBlocks: 400 }).ended;
    expect([code, stdout.includes('evidence cannot be written')], stdout).to.eql([4, true]);
    expectSafe();
  });

  it('still ends on a signal when an after hook never returns', async () => {
    const hook = `import { writeFileSync } from 'node:fs';
      after(() => new Promise(() => writeFileSync('hung', '')));`;
    const { child, ended } = run(`${hook} it('drives', async function () { ${DRIVE} });`);
    await until(() => existsSync(join(cwd, 'hung')));
    child.kill('SIGTERM');
    expect((await ended).code).to.equal(143);
    expectSafe();
  });

  it('stops its watchdog when killed outright, and a run that waited then makes the bench safe', async () => {
    writeFileSync(join(cwd, 'other.yaml'), SHIPPED_RIG.replace('host: 127.0.0.1', 'host: localhost'));
    const watched = SHIPPED_RIG.replace('unit.power: {', 'dog: { direction: output, type: boolean,');
    writeFileSync(join(cwd, 'rig.yaml'), `${watched}\nwatchdog: { signal: dog, period: 20 ms }`);
    const first = run(WAITING);
    await driven();
    const refused = await start('doctor --rig other.yaml').ended;
    expect(refused.code).to.equal(2);
    expect(refused.stderr).to.include(`process ${first.child.pid} (cabbench run, rig rig.yaml`);

    const second = start('run a.plan.ts --rig other.yaml --out second --wait', `it('idles', () => {});`);
    await until(() => second.printed.stderr.includes('Waiting'));
    const toggles = () =>
      writes('coils').filter(({ value }, index, all) => value[0] !== all[index - 1]?.value[0]).length;
    expect(toggles()).to.be.above(10);
    first.child.kill('SIGKILL');
    await first.ended;
    await sleep(100);
    const togglesAtDeath = toggles();
    await second.ended;
    expect(toggles()).to.equal(togglesAtDeath);
    expectSafe();
  });

  it('is not written to by doctor or watch', async () => {
    const before = [writes('coils'), writes('holding')];
    const doctor = await start('doctor --rig rig.yaml --seconds 0.5').ended;
    expect([doctor.code, doctor.stdout]).to.satisfy(
      ([code, text]) => code === 0 && /^8 s +yes .*ATC-01/m.test(text),
    );
    const watch = await start('watch --rig rig.yaml --seconds 0.2').ended;
    expect(watch.stdout).to.include('cab.aspect  Dark').and.include('brake.penalty  on');
    expect([writes('coils'), writes('holding')]).to.eql(before);
  });

  it('sees a keyed carrier at its rate and duty, and then off', async () => {
    const channels = '[{ carrier: 100 Hz, current: 2 A, key: crew.suppression }]';
    const keyed = `bindings:\n  track.code: { type: keyed, tolerance: 25 %, channels: ${channels} }\nsafeState: []`;
    writeFileSync(join(cwd, 'rig.yaml'), SHIPPED_RIG.replace(/^bindings:[^]*/m, keyed));
    await run(
      `it('keys', async function () { await this.bench.track.send('approach'); await this.bench.wait(4.2); });`,
    ).ended;
    expect(result().tests[0].reason).to.equal('the test made no check');

    const edges = writes('coils').filter(
      ({ value }, index, all) => value[2] !== (all[index - 1]?.value[2] ?? 0),
    );
    expect(edges.length).to.be.at.least(12);
    expect(edges.at(-1).value[2]).to.equal(0);
    const errors = edges.slice(0, 11).map(({ t }, index) => t - edges[0].t - 0.4 * index);
    expect(Math.max(...errors) - Math.min(...errors)).to.be.below(0.2);
  });
});
