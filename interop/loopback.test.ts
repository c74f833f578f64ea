import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { until } from '../adapters/serial/fixtures/observe.ts';
import { cabbench, scratchFolder, startCabbench } from '../cli/fixtures/cabbench.ts';
import { beginQuietRun } from '../cli/fixtures/quiet-plan.ts';
import { needPrograms } from './outside.ts';

const env = { EMULATED_TIMEOUT: '3 s' };

function emulatorsOf({ pid }) {
  return Number(execFileSync('pgrep', ['-P', String(pid), '-f', ' emulate ']));
}

/** A process that nobody has reaped yet has ended too. */
function hasEnded(pid) {
  return /^Z?$/.test(String(spawnSync('ps', ['-o', 'state=', '-p', String(pid)]).stdout).trim());
}

async function verdictsOf(rig, args) {
  const cwd = scratchFolder();
  const { code } = await cabbench(['run', ...args, '--rig', rig, '--out', 'out'], { cwd, env });
  const { tests } = JSON.parse(readFileSync(join(cwd, 'out', 'result.json'), 'utf8'));
  return {
    code,
    checks: tests.flatMap(({ checks }) =>
      checks.map(({ requirement, verdict }) => `${requirement} ${verdict}`),
    ),
  };
}

describe('the loopback rig', () => {
  before(function () {
    needPrograms(this, 'pgrep', 'ps', 'mbpoll');
  });

  it('gives the verdicts of the virtual rig, for a sound and a defective unit at once', async function () {
    this.timeout(300_000);
    const selections = [
      ['cab-signal', '--grep', 'when the Cab Speed 60 code stops'],
      ['atc', '--grep', 'from Approach Limited to Approach at 30 mph', '--defect', 'late-penalty'],
    ];
    const onRig = (rig) => Promise.all(selections.map((args) => verdictsOf(rig, args)));
    const virtual = await onRig('virtual');
    expect(virtual.map(({ code }) => code)).to.eql([0, 1]);
    expect(await onRig('loopback')).to.eql(virtual);
  });

  it('keeps its emulators through Ctrl-C until the safe state is confirmed', async () => {
    const run = await beginQuietRun('loopback', { seconds: 60, env });
    const emulators = emulatorsOf(run.child);
    for (const pid of [emulators, run.child.pid]) process.kill(pid, 'SIGINT');
    const { code, safeState } = await run.outcome();
    expect([code, safeState.failures, hasEnded(emulators)]).to.eql([130, [], true]);
    expect(safeState.readBack).to.contain('crew.suppression');
  });

  it('leaves no emulators behind when the run is killed', async () => {
    const run = await beginQuietRun('loopback', { seconds: 60, env });
    const emulators = emulatorsOf(run.child);
    expect(hasEnded(emulators)).to.equal(false);
    run.child.kill('SIGKILL');
    await until(() => hasEnded(emulators));
  });

  it('is a bench error when the emulators freeze, and ends them', async () => {
    const run = await beginQuietRun('loopback');
    const emulators = emulatorsOf(run.child);
    process.kill(emulators, 'SIGSTOP');
    const { code, verdicts, fault } = await run.outcome();
    expect([code, verdicts, hasEnded(emulators)]).to.eql([4, ['error'], true]);
    expect(fault.afterMs).to.be.below(2000);
  });

  it('serves mbpoll, which powers the emulated unit and releases its brake', async () => {
    const ports = { EMULATED_CAN_PORT: '0', EMULATED_MODBUS_PORT: '0', EMULATED_SERIAL_PORT: '0' };
    const { child, printed, ended } = startCabbench(['emulate'], { env: ports });
    try {
      await until(() => printed.stdout.includes('EMULATED_SERIAL_PORT'));
      const [, port] = /EMULATED_MODBUS_PORT=(\d+)/.exec(printed.stdout);
      const mbpoll = (flags, ...values) => {
        const { stdout, stderr } = spawnSync('mbpoll', [
          '-0',
          '-1',
          '-o5',
          `-p${port}`,
          ...flags.split(' '),
          '127.0.0.1',
          ...values,
        ]);
        return [...String(stdout).matchAll(/^\[\d+\]:\s+(\d+)/gm)].map(([, value]) => value).join() + stderr;
      };
      expect(mbpoll('-t3 -r0')).to.equal('0');
      mbpoll('-t0 -r0', '1', '0', '0', '0');
      expect(mbpoll('-t0 -r0 -c4')).to.equal('1,0,0,0');
      let presses = 0;
      await until(() => mbpoll('-t0 -r3', String(++presses % 2)) === '' && mbpoll('-t3 -r0') === '1');
      expect(mbpoll('-t3 -r3')).to.contain('Illegal data address');
    } finally {
      child.kill();
      await ended;
    }
  });
});
