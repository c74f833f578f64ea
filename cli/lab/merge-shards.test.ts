import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { readRuns } from '../../results/history/read-runs.ts';
import { verifyRun } from '../../results/integrity/verify.ts';
import { readResult } from '../../results/read-result.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';
import { SILENT } from '../fixtures/silent-view.ts';
import { storeRun } from '../history/fixtures/store-run.ts';
import { parseShard, portionOf } from '../run/shards.ts';
import { mergeShards } from './merge-shards.ts';
import { readShards } from './shard-set.ts';

describe('shards', () => {
  const root = scratchFolder();
  const settings = { tests: 3, repeat: 2, defect: 'late-penalty' };
  const [one, two] = ['one', 'two'].map((name) => join(root, name));
  const merge = (...folders) => mergeShards(readShards(folders), { out: scratchFolder() }, SILENT);
  const copyOf = (folder) => {
    const copy = scratchFolder();
    cpSync(folder, copy, { recursive: true });
    return copy;
  };

  before(async () => {
    await storeRun(one, { ...settings, shard: parseShard('1/2') });
    await storeRun(two, { ...settings, shard: parseShard('2/2') });
  });

  it('merge into a run that verifies, has the verdicts of a whole one, and counts once in history', async () => {
    const whole = readResult(await storeRun(scratchFolder(), settings));
    const out = join(root, 'merged');
    expect((await cabbench(['merge', root, '--out', out])).code).to.equal(1);

    const merged = readResult(out);
    const summary = ({ tests }) => tests.map(({ id, repeat, verdict }) => [id, repeat, verdict]);
    expect(summary(merged)).to.eql(summary(whole));
    expect(merged.benches.map(({ id }) => id)).to.eql(['virtual (shard 1)', 'virtual (shard 2)']);
    expect(merged.acceptance.gaps.join()).to.contain('2 benches');
    expect(verifyRun(out).troubles).to.eql([]);
    expect(readRuns(root).sightings.map(({ occasion }) => occasion.run)).to.eql([
      'merged',
      'merged',
      'merged',
    ]);
  });

  it('are refused when one is missing, doubled, of another run or tampered with', async () => {
    expect(() => merge(one)).to.throw('shard 2/2 is missing');
    expect(() => merge(one, copyOf(one), two)).to.throw('are both shard 1/2');
    const stranger = await storeRun(scratchFolder(), { ...settings, seed: 2, shard: parseShard('2/2') });
    expect(() => merge(one, stranger)).to.throw('they differ in --seed');
    const altered = copyOf(two);
    appendFileSync(join(altered, 'junit.xml'), ' ');
    expect(() => merge(one, altered)).to.throw('it does not verify');
  });

  it('make an aborted run when one was killed and rebuilt', async () => {
    const killed = scratchFolder();
    const journal = readFileSync(join(one, 'journal.jsonl'), 'utf8');
    writeFileSync(join(killed, 'journal.jsonl'), journal.slice(0, journal.lastIndexOf('test-end')));
    expect(() => merge(killed, two)).to.throw('cabbench report');
    await cabbench(['report', killed]);
    expect(merge(killed, two)).to.include({
      verdict: 'aborted',
      reason: 'shard 1: the journal ends before the run did',
    });
  });

  it('are counted from 1, and none may be empty', () => {
    for (const text of ['0/2', '3/2', '1', '1/0', '1/2/3', '-1/2'])
      expect(() => parseShard(text)).to.throw('I/N');
    expect(() => portionOf([{ id: 'a' }], { shard: parseShard('1/2') })).to.throw(
      '1 test cannot fill 2 shards',
    );
  });
});
