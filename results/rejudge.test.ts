import { expect } from 'chai';
import { runOf, scratchFile } from './fixtures/runs.ts';
import { describeSpec } from '../cli/run/provenance.ts';
import { loadSpec } from '../testplans/load-spec.ts';
import { readJournal, readStart } from './journal/reader.ts';
import { readResult } from './read-result.ts';
import { isCalledFor, rejudge, storedSpec } from './rejudge.ts';
import { ResultBuilder } from './result-builder.ts';

function judged(folder, changes) {
  const start = readStart(folder);
  const spec = changes ? loadSpec(scratchFile('other.yaml', changes)) : storedSpec(start);
  const builder = new ResultBuilder({
    ...start,
    ...describeSpec(spec),
    tests: start.tests.filter((test) => isCalledFor(test, spec)),
  });
  for (const record of rejudge(start, readJournal(folder), spec, () => readJournal(folder)))
    builder.add(record);
  return JSON.parse(JSON.stringify(builder.result()));
}

const changing = (id, entry) => `extends: standard\nrequirements:\n  ${id}: ${entry}`;
const verdicts = ({ tests }) => tests.map(({ verdict }) => verdict);

describe('judging a stored run again', () => {
  let [sound, late] = [];
  before(async () => {
    sound = await runOf(['departure']);
    late = await runOf(['departure'], { defect: 'late-penalty' });
  });

  it('gives the same checks and verdicts under the same spec', () => {
    for (const folder of [sound, late]) expect(judged(folder).tests).to.deep.equal(readResult(folder).tests);
  });

  it('fails under a tighter limit, and passes under one that the unit still meets', () => {
    const tight = judged(sound, changing('ATC-01', '{ limits: { delay: { max: 5 s } } }'));
    expect(verdicts(tight)).to.deep.equal(['pass', 'fail']);
    expect(tight.tests[1].checks[0]).to.deep.include({ limit: { max: 5 }, basis: 'local' });
    expect(judged(sound, changing('ATC-01', '{ limits: { delay: { max: 7 s } } }')).verdict).to.equal('pass');
  });

  it('does not pass a test that a failure cut short, though the check now passes', () => {
    const [, test] = judged(late, changing('ATC-01', '{ limits: { delay: { max: 9 s } } }')).tests;
    expect([test.checks[0].verdict, test.verdict]).to.deep.equal(['pass', 'inconclusive']);
  });

  it('does not pass a test that the new spec would have driven differently', async () => {
    const folder = await runOf(['cab-signal'], { grep: 'keeps Approach Medium' });
    const [test] = judged(folder, changing('CAB-05', '{ figures: { gap: 3 s } }')).tests;
    expect(test)
      .to.include({ verdict: 'inconclusive' })
      .and.have.property('reason')
      .that.includes('CAB-05.figures.gap');
  });

  it('does not blame the unit for a stimulus that the new spec does not ask for', async () => {
    const folder = await runOf(['atc'], {
      grep: 'at 23 mph under Restricting',
      defect: 'wide-overspeed-margin',
    });
    expect(readResult(folder).verdict).to.equal('fail');
    expect(judged(folder, changing('ATC-02', '{ figures: { margin: 5 mph } }')).verdict).to.equal(
      'inconclusive',
    );
  });

  it('leaves out a test that the new spec does not call for', () => {
    expect(verdicts(judged(late, 'extends: standard\nomit: [ATC]'))).to.deep.equal(['pass']);
  });

  it('does not pass a test with a check that the new spec cannot judge', () => {
    const onlyOne = 'requirements:\n  CAB-04: { title: Soon, limits: { delay: { max: 6 s } } }';
    expect(verdicts(judged(sound, onlyOne))).to.deep.equal(['inconclusive']);
  });
});
