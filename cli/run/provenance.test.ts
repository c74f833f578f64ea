import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { sha256 } from '../../results/files.ts';
import { read, runOf, scratchFile } from '../../results/fixtures/runs.ts';
import { readResult } from '../../results/read-result.ts';
import { rigPath } from '../../rigs/load-rig.ts';
import { scratchFolder } from '../fixtures/cabbench.ts';
import { filesNamedIn, withImports } from './source-files.ts';

const grep = 'not acknowledged';
const rigDue = (due) =>
  scratchFile(
    'rig.yaml',
    `${read(rigPath('virtual'), '')}\ncalibration: [{ instrument: Meter, due: ${due} }]\n`,
  );

describe('provenance', () => {
  it('refuses an expired calibration before anything is written', async () => {
    const out = scratchFolder();
    const refusal = await runOf(['departure'], { rig: rigDue('2020-01-31'), out }).catch((error) => error);
    expect(refusal.message).to.include('the calibration of Meter expired on 2020-01-31');
    expect(readdirSync(out)).to.deep.equal([]);
  });

  it('records a waiver, the operator and the rig as run', async () => {
    const rig = rigDue('2020-01-31');
    const folder = await runOf(['departure'], {
      rig,
      grep,
      waiveCalibration: 'meter not used',
      operatorName: 'A. Tester',
    });
    const { benches, operator, acceptance } = readResult(folder);
    expect([operator, benches[0].waiver, benches[0].calibration[0].expired]).to.deep.equal([
      'A. Tester',
      'meter not used',
      true,
    ]);
    expect(acceptance.notes.join()).to.include('meter not used');
    const [copy] = readdirSync(join(folder, 'inputs/rig'));
    expect(read(folder, `inputs/rig/${copy}`)).to.equal(read(rig, ''));
    expect(benches[0].rigFiles[0].sha256).to.equal(sha256(read(rig, '')));
  });

  it('records no waiver where none was needed', async () => {
    const folder = await runOf(['departure'], {
      rig: rigDue('2999-01-01'),
      grep,
      waiveCalibration: 'just in case',
    });
    expect(readResult(folder).benches[0]).not.to.have.property('waiver');
  });

  it('follows what a plan imports, and what a rig names', () => {
    const plan = scratchFile('my.plan.ts', "import { step } from './steps/one.js';\nimport 'cabbench';");
    const folder = dirname(plan);
    mkdirSync(join(folder, 'steps'));
    writeFileSync(join(folder, 'steps/one.ts'), "export * from '../my.plan.ts';");
    writeFileSync(join(folder, 'my unit.dbc'), '');
    const names = (files) => files.map(({ path }) => path.slice(folder.length + 1));
    expect(names(withImports([plan]))).to.deep.equal(['my.plan.ts', join('steps', 'one.ts')]);
    const rig = {
      path: join(folder, 'rig.yaml'),
      text: 'bus: { dbc: "my unit.dbc" } # not my.plan.ts\nlost: gone.dbc',
    };
    expect(names(filesNamedIn([rig]))).to.deep.equal(['my unit.dbc']);
  });

  it('follows a named file to those that it names, round a circle too', () => {
    const layout = scratchFile('line.yaml', 'telegrams: raw.yaml');
    writeFileSync(join(dirname(layout), 'raw.yaml'), 'back: line.yaml');
    const files = filesNamedIn([{ path: join(dirname(layout), 'spec.yaml'), text: 'layouts: [line.yaml]' }]);
    expect(files.map(({ text }) => text)).to.deep.equal(['telegrams: raw.yaml', 'back: line.yaml']);
  });
});
