import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { startCabbench } from '../cli/fixtures/cabbench.ts';
import { rigPath } from '../rigs/load-rig.ts';
import { expectBenchError, PYTHON_UNIT, readRun } from './can/runs.ts';
import { peersOfEachTest } from './fixtures/serial-peers.ts';
import { needPrograms, needPythonModules, SYSTEM_PYTHON } from './outside.ts';

const EXAMPLE = rigPath('socketcan-bench');

async function pause({ child }) {
  child.kill('SIGSTOP');
  await sleep(500);
  child.kill('SIGCONT');
}

describe("a plan over SLCAN, against python-can's slcan on a pty", () => {
  const peers = peersOfEachTest();
  before(function () {
    needPrograms(this, 'socat');
    needPythonModules(this, 'can', 'serial');
  });

  /** The example rig, with only its transport changed. `whenMoving` is called in the middle of the test. */
  async function runDeparture({
    trouble = '',
    only = ['--requirement', 'ATC-01'],
    timeout = '1 s',
    whenMoving,
  }) {
    const cable = await peers.cable();
    const unit = await peers.serve(SYSTEM_PYTHON, [PYTHON_UNIT, 'slcan', cable.far, trouble]);
    const [rig, out] = ['rig.yaml', 'run'].map((name) => join(cable.folder, name));
    const text = readFileSync(EXAMPLE, 'utf8')
      .replace(
        /type: socketcan\n.*/,
        'type: slcan\n    device: near\n    bitrate: 250 kbit/s\n    acknowledges: no',
      )
      .replace('socketcan-bench.dbc', JSON.stringify(EXAMPLE.replace(/yaml$/, 'dbc')));
    writeFileSync(rig, text);
    const bench = startCabbench(['run', 'departure', ...only, '--rig', rig, '--out', out], {
      env: { CAN_TIMEOUT: timeout },
    });
    const [said] = await Promise.race([once(unit.child.stdout, 'data'), bench.ended.then(() => [''])]);
    await whenMoving?.({ cable, bench });
    const { code, stdout, stderr } = await bench.ended;
    const [, speedKmh, atSeconds] =
      /moving at (\S+) km\/h at (\S+)/.exec(said) ?? expect.fail(stdout + stderr);
    return { code, stdout, run: readRun(out), speedKmh: Number(speedKmh), movedAtSeconds: Number(atSeconds) };
  }

  it('passes a sound unit, and measures its delay', async () => {
    const { code, stdout, run, speedKmh } = await runDeparture({ only: [], timeout: '3 s' });
    expect([code, run.tests.map(({ verdict }) => verdict)], stdout).to.deep.equal([0, ['pass', 'pass']]);
    const { measured } = run.tests[1].checks.find(({ requirement }) => requirement === 'ATC-01');
    expect(measured.min).to.be.within(0.5, 1.25);
    expect(measured.max).to.be.within(0.99, 1.5);
    expect(speedKmh).to.equal(40.23);
    expect(run.ofType('sample').find(({ signal }) => signal === 'brake.pipePressure').value).to.be.closeTo(
      110,
      0.01,
    );
  });

  it('fails a unit whose penalty is late', async () => {
    const { code, stdout, run } = await runDeparture({ trouble: 'late-penalty', timeout: '3 s' });
    expect(code, stdout).to.equal(1);
    expect(run.tests[0].checks.at(-1)).to.include({ requirement: 'ATC-01', verdict: 'fail' });
  });

  for (const [what, how, cause] of [
    ['the port is unplugged', { whenMoving: ({ cable }) => cable.unplug() }, /near: /],
    ['the peer falls silent', { trouble: 'silent' }, /nothing was read from CabStatus/],
    [
      'a cyclic frame stops among other traffic',
      { trouble: 'missing-frame' },
      /nothing was read from CabStatus/,
    ],
    ['one cyclic frame is lost', { trouble: 'lost-frame' }, /counter of CabStatus went from/],
    ['the counter freezes', { trouble: 'frozen-counter' }, /counter of CabStatus is frozen/],
    ['there is noise between frames', { trouble: 'noise' }, /neither a frame nor a reply/],
    ['the send queue is full', { trouble: 'full-queue' }, /reports a refusal/],
    ['the adapter is bus-off', { trouble: 'bus-off' }, /reports bus-off/],
    [
      'our own process stalls for 500 ms',
      { whenMoving: ({ bench }) => pause(bench) },
      /cabbench itself stalled/,
    ],
  ]) {
    it(`ends as an error of the link within 2 s when ${what}`, async () => {
      const { code, run, movedAtSeconds } = await runDeparture(how);
      const fault = expectBenchError(code, run, cause);
      const [{ monotonicOriginSeconds }] = run.ofType('bench');
      expect(monotonicOriginSeconds + fault.at / 1000 - movedAtSeconds).to.be.within(0, 2);
    });
  }
});
