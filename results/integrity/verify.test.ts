import { generateKeyPairSync } from 'node:crypto';
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import { sha256 } from '../files.ts';
import { attempt, bench, copyOf, editJournal, madeUpRun, read, scratchFile } from '../fixtures/runs.ts';
import { auditChain } from './chain-audit.ts';
import { readPrivateKey } from './keys.ts';
import { verifyRun } from './verify.ts';

const RECORDS = [bench('a'), attempt('R-1', 'fail'), attempt('R-2', 'pass')];
const said = (folder, options) =>
  verifyRun(folder, options).troubles.map(
    ({ file, line, change }) => `${file}${line ? `:${line}` : ''} ${change}`,
  );

describe('verify', () => {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  let [plain, signed] = [];
  before(() => {
    [plain, signed] = [madeUpRun(RECORDS).folder, madeUpRun(RECORDS, { key: privateKey }).folder];
  });

  it('finds a run intact, and says who signed it', () => {
    expect(verifyRun(plain)).to.include({ intact: true, signedBy: undefined, records: 9 });
    expect(verifyRun(signed, { publicKey }).signedBy).to.match(/^[\da-f]{64}$/);
  });

  it('names each file that was changed, removed or added', () => {
    const folder = copyOf(plain);
    appendFileSync(join(folder, 'report.html'), ' ');
    rmSync(join(folder, 'junit.xml'));
    mkdirSync(join(folder, 'inputs/more'));
    writeFileSync(join(folder, 'inputs/more/constructor'), '');
    expect(said(folder)).to.have.members([
      'report.html changed',
      'junit.xml removed',
      'inputs/more/constructor added',
    ]);
  });

  const edits = {
    changed: [(lines) => lines.with(3, lines[3].replace('"fail"', '"pass"')), ':4 changed'],
    'given another hash': [
      (lines) => lines.with(3, lines[3].replace(/\w{32}"}$/, `${'0'.repeat(32)}"}`)),
      ':4 changed',
    ],
    garbled: [(lines) => lines.with(3, 'x'), ':4 changed'],
    removed: [(lines) => lines.toSpliced(3, 2), ':4 removed'],
    'removed from the end': [(lines) => lines.slice(0, -2), ':8 removed'],
    repeated: [(lines) => lines.toSpliced(4, 0, lines[3]), ':5 added'],
    inserted: [(lines) => lines.toSpliced(4, 0, '{"type":"sample"}'), ':5 added'],
    appended: [(lines) => [...lines, lines[6]], ':10 added'],
  };
  for (const [how, [edit, expected]] of Object.entries(edits)) {
    it(`names a record that was ${how}, and no other`, () => {
      const folder = copyOf(plain);
      editJournal(folder, edit);
      expect(said(folder)).to.deep.equal(['journal.jsonl changed', `journal.jsonl${expected}`]);
    });
  }

  it('sees any one character of the journal changed, by the chain alone', () => {
    const text = read(plain, 'journal.jsonl');
    const path = scratchFile('journal.jsonl', '');
    const property = fc.property(fc.nat(text.length - 1), fc.constantFrom(...'0a" }\n'), (at, character) => {
      fc.pre(text[at] !== character);
      writeFileSync(path, text.slice(0, at) + character + text.slice(at + 1));
      const { troubles, ended } = auditChain(path);
      return troubles.length > 0 || !ended;
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('sees through a manifest that was rewritten to match, only if it was signed', () => {
    const forged = (source) => {
      const folder = copyOf(source);
      const result = read(folder, 'result.json');
      writeFileSync(join(folder, 'result.json'), result.replace('fail', 'pass'));
      writeFileSync(
        join(folder, 'manifest.json'),
        read(folder, 'manifest.json').replace(sha256(result), sha256(read(folder, 'result.json'))),
      );
      return folder;
    };
    expect(said(forged(plain))).to.deep.equal([]);
    expect(said(forged(signed))).to.deep.equal(['manifest.json changed']);
  });

  it('with a key, refuses another key, no signature and no manifest', () => {
    expect(said(signed, { publicKey: generateKeyPairSync('ed25519').publicKey })).to.deep.equal([
      'manifest.sig unproven',
    ]);
    expect(said(plain, { publicKey })).to.deep.equal(['manifest.json unproven']);
    const folder = copyOf(signed);
    rmSync(join(folder, 'manifest.sig'));
    expect(said(folder)).to.deep.equal(['manifest.sig removed']);
    rmSync(join(folder, 'manifest.json'));
    expect(said(folder)).to.deep.equal(['manifest.json removed']);
  });

  it('leaves alone what shared the folder from the start, and refuses a second run there', () => {
    const out = scratchFolder();
    writeFileSync(join(out, 'console.log'), 'started');
    madeUpRun(RECORDS, { out });
    appendFileSync(join(out, 'console.log'), 'ended');
    expect(() => madeUpRun(RECORDS, { out })).to.throw('never overwrites');
    expect(verifyRun(out)).to.deep.include({ intact: true, others: ['console.log'] });
  });

  it('refuses a key of another kind', () => {
    const pem = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
      type: 'pkcs8',
      format: 'pem',
    });
    for (const text of [pem, 'no key', publicKey.export({ type: 'spki', format: 'pem' })])
      expect(() => readPrivateKey(scratchFile('key.pem', text))).to.throw('not an Ed25519 private key');
  });
});
