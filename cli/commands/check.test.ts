import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFile } from '../../results/fixtures/runs.ts';
import { verifyRun } from '../../results/integrity/verify.ts';
import { readStart } from '../../results/journal/reader.ts';
import { readResult } from '../../results/read-result.ts';
import { MOST_KEPT } from '../../results/trace-ledger.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';

const HEADER = 'time,cab.aspect,crew.acknowledge,brake.penalty\n';

function downgrade(delay, index) {
  const rows = [
    [0, 'clear-125', 0],
    [0.1, 'approach', 0],
    [delay, 'approach', 0],
    [delay + 0.1, 'approach', 1],
  ];
  return rows
    .map(([time, aspect, penalty]) => `${(20 * index + time).toFixed(1)},${aspect},0,${penalty}\n`)
    .join('');
}

describe('cabbench check', () => {
  it('counts every occasion of a trace, and keeps a failure that comes after many passes', async () => {
    const delays = [...Array(MOST_KEPT + 20).fill(6), 8.4];
    const out = scratchFolder();
    const { code, json } = await cabbench([
      'check',
      scratchFile('trace.csv', HEADER + delays.map(downgrade).join('')),
      '--out',
      out,
      '--json',
    ]);
    expect(code).to.equal(1);
    expect(json().at(-1).counts).to.deep.equal({ pass: MOST_KEPT + 20, fail: 1 });
    const { tests, acceptance } = readResult(out);
    expect(tests).to.have.length(MOST_KEPT + 1);
    expect(tests.at(-1).checks[0].measured).to.deep.equal({ min: 8.3, max: 8.5, unit: 's' });
    expect(acceptance.notes.join()).to.include(`${MOST_KEPT + 20} pass`);
    expect(verifyRun(out).intact).to.equal(true);
  });

  it('does not pass a stored run under a spec whose layout has changed since', async () => {
    const cwd = scratchFolder();
    const layout = readFileSync(new URL('../../testplans/layouts/curve-50.yaml', import.meta.url), 'utf8');
    writeFileSync(join(cwd, 'line.yaml'), layout);
    writeFileSync(
      join(cwd, 'spec.yaml'),
      'extends: standard\nrequirements: { ACS-03: { figures: { layouts: [line.yaml] } } }',
    );
    const exit = async (words) => (await cabbench(words.split(' '), { cwd })).code;
    const run = await cabbench(
      ['run', 'acses', '--grep', 'on line,', '--spec', 'spec.yaml', '--out', 'run'],
      { cwd },
    );
    expect(run.code, run.stderr).to.equal(0);
    expect(await exit('check run --spec spec.yaml')).to.equal(0);

    writeFileSync(join(cwd, 'line.yaml'), layout.replace('speed: 50 mph', 'speed: 45 mph'));
    expect(await exit('check run --spec spec.yaml')).to.equal(3);
    expect(await exit('check run --out again')).to.equal(0);
    expect(readStart(join(cwd, 'again')).specFiles).to.deep.equal(readStart(join(cwd, 'run')).specFiles);
  });

  it('does not pass a trace with no occasion', async () => {
    const { code, stdout } = await cabbench([
      'check',
      scratchFile('trace.csv', `${HEADER}0,approach,0,0\n1,approach,0,0`),
    ]);
    expect(code).to.equal(2);
    expect(stdout).to.include('no occasion to judge').and.include('no column for train.speed');
  });
});
