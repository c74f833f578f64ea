import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { until } from '../../adapters/serial/fixtures/observe.ts';
import { scratchFolder, startCabbench } from '../fixtures/cabbench.ts';
import { VENDOR_RIG, withTextRack } from './fixtures/text-rack.ts';
import { BenchBusy } from './locks.ts';
import { withRig } from './obtain-rig.ts';

const SAFE = ['CODE=0', 'SPEED=0', 'ACK=0'];
const DRIVEN = ['CODE=1', 'ACK=1'];

function start(rack, tests) {
  const cwd = scratchFolder();
  const plan = `import { expect } from 'cabbench';
    async function drive({ bench }) {
      await bench.track.send('approach');
      await bench.signal('crew.acknowledge').set(true);
      return bench;
    }
    const fact = (bench, holds) => expect(bench.cab.alarm).to.stay(!holds).for(0.02).meeting(bench.spec.requirement('CAB-06'));
    ${tests}`;
  writeFileSync(join(cwd, 'a.plan.ts'), plan);
  const run = startCabbench(['run', 'a.plan.ts', '--rig', VENDOR_RIG, '--out', 'out'], {
    cwd,
    env: rack.env,
  });
  return { ...run, result: () => JSON.parse(readFileSync(join(cwd, 'out', 'result.json'), 'utf8')) };
}

const stimuli = ({ settings }) => settings.filter((setting) => !setting.startsWith('WATCHDOG'));

describe('the bench ends safe', () => {
  it('after a pass, a failure, a timeout, an exception and process.exit, and keeps to its bounds', () =>
    withTextRack(async (rack) => {
      const run = start(
        rack,
        `it('is out of bounds', async function () { await this.bench.signal('train.speed').set(81); });
        it('passes', async function () { await fact(await drive(this), true); });
        it('fails', async function () { await drive(this); expect(1).to.equal(2); });
        it('times out', async function () {
          const bench = await drive(this);
          await new Promise((resolve) => (globalThis.wake = resolve));
          await bench.signal('train.speed').set(66);
        }).timeout(1500);
        it('throws', async function () { wake(); await drive(this); throw new Error('oops'); });
        it('exits', async function () { await drive(this); process.exit(0); });`,
      );
      const { code, stdout } = await run.ended;
      expect(code, stdout).to.equal(4);
      const verdicts = run.result().tests.map(({ verdict }) => verdict);
      expect(verdicts).to.eql(['not-run', 'pass', 'fail', 'error', 'error', 'error']);
      expect(stdout).to.include('the rig bounds train.speed at 80 mph').and.include('called process.exit');
      expect(stimuli(rack)).to.eql([...SAFE, ...Array(5).fill([...DRIVEN, ...SAFE])].flat());
      expect(rack.settings).to.include('WATCHDOG=1');
      expect(rack.settings.at(-1)).to.equal('WATCHDOG=0');
    }));

  it('after Ctrl-C, however often it is pressed, and holds its devices until then', () =>
    withTextRack(async (rack) => {
      const run = start(
        rack,
        `it('waits', async function () { await (await drive(this)).wait(600); }); it('never starts', () => {});`,
      );
      const second = () =>
        withRig(VENDOR_RIG, { environment: rack.env }, async () => 'free').catch((error) => error);
      let pressing;
      try {
        await until(() => rack.tags.ACK === '1' || run.child.exitCode !== null);
        expect(await second()).to.be.instanceOf(BenchBusy);
      } finally {
        rack.replyMs = 30;
        pressing = setInterval(() => run.child.kill('SIGINT'), 5);
      }
      await run.ended.finally(() => clearInterval(pressing));

      expect(stimuli(rack)).to.eql([...SAFE, ...DRIVEN, ...SAFE]);
      expect(run.result().verdict).to.equal('aborted');
      expect(run.result().tests[0]).to.include({ title: 'waits', verdict: 'aborted' });
      expect(await second()).to.equal('free');
    }));
});
