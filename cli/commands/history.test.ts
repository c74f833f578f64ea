import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { SOUND_CAB } from '../../rigs/emulators/cab/settings.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';
import { storeRun } from '../history/fixtures/store-run.ts';

const DELAYS_MS = {
  creeping: [6000, 6450, 6750, 7250, 7600],
  jittering: [6000, 6250, 5800, 6100, 6300],
};

describe('history, over runs of the emulator', () => {
  const cwd = scratchFolder();
  const runs = join(cwd, 'results', 'runs');
  const sound = { ...SOUND_CAB };

  after(() => Object.assign(SOUND_CAB, sound));
  before(async () => {
    for (const [serial, delaysMs] of Object.entries(DELAYS_MS)) {
      for (const [night, downgradePenaltyMs] of delaysMs.entries()) {
        const rig = join(cwd, 'rig.yaml');
        const unit = { serial, firmware: night < 3 ? 'A' : 'B' };
        const links = { cab: { type: 'emulators', equipment: ['cab'] } };
        Object.assign(SOUND_CAB, { downgradePenaltyMs });
        writeFileSync(rig, JSON.stringify({ unit, links, safeState: [{ 'unit.power': false }] }));
        // Named against the order of time, which is the one that must count.
        await storeRun(join(runs, `${serial} #${9 - night}`), { rig });
      }
    }
  });

  it('flags the unit whose delay creeps from 6.0 to 7.6 s, and not the one that jitters', async () => {
    cpSync(join(runs, 'jittering #5'), join(runs, 'z', 'copy'), { recursive: true });
    mkdirSync(join(runs, 'torn'));
    writeFileSync(join(runs, 'torn', 'result.json'), '{"format": 1, "verd');
    const { code, json, stderr } = await cabbench(['history', '--json', '--out', 'page.html'], { cwd });

    expect(code).to.equal(0);
    const [creeping, shrinking, jittering, ...others] = json();
    expect([creeping.runs.length, jittering.runs.length, others]).to.eql([5, 5, []]);
    expect(shrinking).to.include({ type: 'shrinking', requirement: 'ATC-01', unit: creeping.unit });
    expect(creeping.unit).to.contain('creeping');
    expect(shrinking.points.map(({ firmware }) => firmware).join('')).to.equal('AAABB');
    expect(shrinking.points.at(-1).margin.min).to.be.closeTo(0.4, 0.01);
    expect(stderr).to.contain('it is a copy of').and.contain("this is not a run's result");
    const page = readFileSync(join(cwd, 'page.html'), 'utf8');
    expect(page).to.contain('ATC-01 margin fell').and.contain('results/runs/creeping%20%239/report.html');
  });

  it('lets a run be held against a baseline, and gives the spread of its repeats', async () => {
    const [{ id }] = JSON.parse(readFileSync(join(runs, 'creeping #9', 'result.json'), 'utf8')).tests;
    const choice = ['atc', '--grep', id, '--defect', 'late-penalty', '--repeat', '2'];
    const { code, stdout } = await cabbench(['run', ...choice, '--baseline', join(runs, 'creeping #9')]);
    expect(code).to.equal(1);
    expect(stdout).to.contain('New failures (1)').and.contain('in 2 runs; mean 8.200');
  });
});
