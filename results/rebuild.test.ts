import { readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { copyOf, editJournal, read, runOf } from './fixtures/runs.ts';
import { verifyRun } from './integrity/verify.ts';
import { readResult } from './read-result.ts';
import { rebuildRun } from './rebuild.ts';

describe('rebuilding a run', () => {
  let whole;
  before(async () => {
    whole = await runOf(['departure']);
  });

  it('makes the very files that the run sealed, from the journal alone', () => {
    const folder = copyOf(whole);
    for (const name of readdirSync(folder))
      if (!['journal.jsonl', 'manifest.json'].includes(name)) rmSync(join(folder, name), { recursive: true });
    expect(rebuildRun(folder).written).to.include.members(['result.json', 'report.html']);
    expect(verifyRun(folder).troubles).to.deep.equal([]);
  });

  it('keeps every test that had finished, wherever the journal is cut, and never passes the run', () => {
    const journal = Buffer.from(read(whole, 'journal.jsonl'));
    const cuts = fc.integer({ min: journal.indexOf('\n'), max: journal.length - 2 });
    const property = fc.property(cuts, (length) => {
      const folder = scratchFolder();
      writeFileSync(join(folder, 'journal.jsonl'), journal.subarray(0, length));
      const finished =
        String(journal.subarray(0, length)).match(/^{"type":"test-end".*"hash":"\w+"}$/gm) ?? [];
      const { result } = rebuildRun(folder);
      expect(result.verdict).to.equal('aborted');
      expect(result.tests.filter(({ verdict }) => verdict === 'pass')).to.have.length(finished.length);
      expect(verifyRun(folder)).to.include({ intact: true, rebuilt: true });
    });
    fc.assert(property, { seed: 1, numRuns: 8, examples: [[journal.length - 2]] });
  });

  it('neither loses the sealed result nor hides the cut from verify', () => {
    const folder = copyOf(whole);
    truncateSync(join(folder, 'journal.jsonl'), read(folder, 'journal.jsonl').length - 3000);
    rebuildRun(folder);
    expect(readResult(folder).verdict).to.equal('aborted');
    expect(read(folder, 'superseded/result.json')).to.equal(read(whole, 'result.json'));
    expect(verifyRun(folder).intact).to.equal(false);
  });

  it('refuses a journal that was edited, and writes nothing', () => {
    const folder = copyOf(whole);
    editJournal(folder, (lines) => lines.toSpliced(40, 1));
    expect(() => rebuildRun(folder)).to.throw('journal.jsonl:41: the journal was changed');
    expect(readdirSync(folder)).to.deep.equal(readdirSync(whole));
  });
});
