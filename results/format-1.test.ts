import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { compareRuns } from './compare.ts';
import { attempt, bench, copyOf, madeUpRun, read, STORED_RUN } from './fixtures/runs.ts';
import { verifyRun } from './integrity/verify.ts';
import { readJournal, readStart } from './journal/reader.ts';
import { readResult } from './read-result.ts';
import { rebuildRun } from './rebuild.ts';
import { rejudge, storedSpec } from './rejudge.ts';

const figures = (checks) =>
  checks.map(({ requirement, verdict, measured, limit }) => ({ requirement, verdict, measured, limit }));

// The stored run is never made again: it stands for the folders that users have kept.
describe('a stored run of format 1', () => {
  const checks = () => figures(readResult(STORED_RUN).tests.flatMap((test) => test.checks));

  it('still verifies, signature and all', () => {
    expect(verifyRun(STORED_RUN))
      .to.include({ intact: true })
      .and.have.property('signedBy')
      .that.is.a('string');
  });

  it('still rebuilds to the same checks', () => {
    const folder = copyOf(STORED_RUN);
    rmSync(join(folder, 'result.json'));
    const { result } = rebuildRun(folder);
    expect(result.tests.map(({ verdict }) => verdict)).to.deep.equal(['pass', 'fail']);
    expect(figures(result.tests.flatMap((test) => test.checks))).to.deep.equal(checks());
  });

  it('is still judged the same', () => {
    const [start, records] = [readStart(STORED_RUN), () => readJournal(STORED_RUN)];
    const judged = [...rejudge(start, records(), storedSpec(start), records)].filter(
      ({ type }) => type === 'check',
    );
    expect(figures(judged.map(({ result }) => result))).to.deep.equal(checks());
  });

  it('is told from a later format', () => {
    const folder = copyOf(STORED_RUN);
    writeFileSync(
      join(folder, 'result.json'),
      read(folder, 'result.json').replace('"format": 1', '"format": 2'),
    );
    expect(() => readResult(folder)).to.throw('of format 2, and this cabbench reads format 1');
    expect(() => readStart(madeUpRun([], { start: { format: 2 } }).folder)).to.throw('of format 2');
  });
});

describe('comparing two runs', () => {
  it('pairs requirements and the tests that differ, and warns of another spec', () => {
    const a = madeUpRun([bench('a'), attempt('R-1', 'pass'), attempt('R-2', 'pass')]).result;
    const b = madeUpRun([bench('b'), attempt('R-1', 'fail')], {
      ids: ['R-1'],
      spec: 'requirements: { R-1: { title: One } }',
    }).result;
    const { requirements, tests, cautions } = compareRuns([a, b]);
    expect(requirements.map(({ sides }) => sides.map((side) => side?.status))).to.deep.equal([
      ['pass', 'fail'],
      ['pass', undefined],
    ]);
    expect(tests.map(({ id }) => id)).to.deep.equal(['R-1']);
    expect(cautions.join()).to.include('specs differ').and.include('1 only in A');
  });
});
