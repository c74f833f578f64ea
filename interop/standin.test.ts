import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { cabbench, scratchFolder } from '../cli/fixtures/cabbench.ts';
import { needPrograms, sharedPath } from './outside.ts';

const DEFECTIVE = fileURLToPath(new URL('fixtures/defective_standin.py', import.meta.url));
const lines = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Runs the real command against the stand-in, by the shipped rig file and nothing else. */
async function against(context, unitOptions, runArguments, defect) {
  needPrograms(context, 'python3');
  const cwd = scratchFolder();
  const program = sharedPath(context, 'standin/unit.py');
  const command = defect ? [DEFECTIVE, program, defect] : [program];
  const unit = spawn(
    'python3',
    [...command, '--port', '0', '--truth', 'truth.jsonl', ...unitOptions.split(' ')],
    { cwd },
  );
  try {
    const BENCH_PORT = /\d+/.exec(String(await once(unit.stdout, 'data')))[0];
    const ended = await cabbench(
      ['run', ...runArguments, '--rig', 'rigs/examples/modbus-bench.yaml', '--out', 'out'],
      { cwd, env: { BENCH_PORT } },
    );
    const journal = lines(join(cwd, 'out', 'journal.jsonl'));
    const checks = journal.filter(({ type }) => type === 'check');
    const originSeconds = journal.find((record) => record.monotonicOriginSeconds).monotonicOriginSeconds;
    return { ...ended, checks, originSeconds, truth: lines(join(cwd, 'truth.jsonl')) };
  } finally {
    unit.kill();
  }
}

/** Each timed check's interval must hold the delay between the true instants of its trigger and its response. */
function expectTrueIntervals({ checks, truth, originSeconds }) {
  const trueInstant = ({ earliest, latest }, names) => {
    const inside = truth.filter(
      ({ t, name }) =>
        names.includes(name) &&
        (t - originSeconds) * 1000 >= earliest - 0.002 &&
        (t - originSeconds) * 1000 <= latest + 0.002,
    );
    expect(inside, `a true change of ${names} in ${earliest}–${latest} ms`).to.not.have.length(0);
    return inside[0].t;
  };
  const timed = checks.filter(({ check, event }) => check.kind === 'delay' && event);
  expect(timed).to.not.have.length(0);
  for (const { check, event, result } of timed) {
    const trigger = trueInstant(
      check.trigger,
      check.trigger.what.endsWith('shown') ? ['aspect'] : ['holding', 'coils'],
    );
    expect(trueInstant(event, [check.signal.split('.')[1]]) - trigger, result.summary).to.be.within(
      result.measured.min - 1e-5,
      result.measured.max + 1e-5,
    );
  }
}

describe('the stand-in unit', function () {
  this.timeout(240_000);
  const PENALTY_ONLY = ['departure', '--requirement', 'ATC-01'];

  it('passes departure at 7.9 s, with every interval holding the truth, and is left safe', async function () {
    const run = await against(this, '--delay 7.9 --decode 0.5', ['departure']);
    expect(run.code, run.stdout).to.equal(0);
    expectTrueIntervals(run);
    const last = (name) => run.truth.findLast((line) => line.name === name).value;
    expect([last('coils').slice(1), [1, 3, 10, 11].map((address) => last('holding')[address])]).to.deep.equal(
      [
        [0, 0, 0],
        [0, 0, 0, 0],
      ],
    );
  });

  it('fails at 8.1 s', async function () {
    const run = await against(this, '--delay 8.1 --decode 0.5', PENALTY_ONLY);
    expect(run.code, run.stdout).to.equal(1);
    expectTrueIntervals(run);
  });

  it('is an error of the bench when its rack freezes', async function () {
    const { code, stdout } = await against(this, '--freeze-after 9', ['departure']);
    expect(code, stdout).to.equal(4);
    expect(stdout).to.contain('link rack: the heartbeat rack.scans stood still');
  });

  it('with slow replies, never passes at 8.01 s and never fails at 7.99 s', async function () {
    const [late, inTime] = await Promise.all(
      [8.01, 7.99].map((delay) =>
        against(this, `--delay ${delay} --decode 0.5 --reply-lag 0.03`, PENALTY_ONLY),
      ),
    );
    expect(late.code, late.stdout).to.be.oneOf([1, 3]);
    expect(inTime.code, inTime.stdout).to.be.oneOf([0, 3]);
    [late, inTime].forEach(expectTrueIntervals);
  });

  it('is failed on the right requirement for defects that our emulator did not give it', async function () {
    const defects = [
      ['held-button', 'ATC-07', 'and let go after it'],
      ['acknowledge-defers', 'ATC-04', 'over and over, after speeding up'],
      ['weak-application', 'ATC-06', 'application for a loss of power'],
    ];
    const runs = await Promise.all(
      defects.map(([defect, , title]) => against(this, '--decode 0.5', ['atc', '--grep', title], defect)),
    );
    const failed = runs.map(
      ({ checks }) => checks.find(({ result }) => result.verdict === 'fail')?.result.requirement,
    );
    expect(failed).to.deep.equal(defects.map(([, requirement]) => requirement));
  });

  it('does not pass with a release of 20 ms', async function () {
    const { code, checks, stdout } = await against(
      this,
      '--decode 0.5 --delay 2',
      ['atc', '--grep', 'switched off and on again while moving'],
      'release-blip',
    );
    expect(code, stdout).to.equal(1);
    expect(checks.at(-1).result.requirement).to.equal('ATC-05');
  });

  it('is not passed on a speed that its rack confirmed and did not keep', async function () {
    const { code, stdout } = await against(
      this,
      '--decode 0.5',
      ['atc', '--grep', 'at exactly 150 mph'],
      'speed-not-stored',
    );
    expect(code, stdout).to.equal(4);
    expect(stdout).to.contain('train.speed reads back 0 mph, not 150 mph');
  });
});
