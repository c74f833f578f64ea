import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { cabbench, scratchFolder } from '../cli/fixtures/cabbench.ts';
import { runFullOfMarkup } from '../results/fixtures/markup.ts';
import { attempt, bench, madeUpRun, read, STORED_RUN } from '../results/fixtures/runs.ts';
import { readJournal } from '../results/journal/reader.ts';
import { needPrograms, needPythonModules, SYSTEM_PYTHON } from './outside.ts';

const run = (program, args, input) => execFileSync(program, args, { input, encoding: 'utf8' });

async function exported(folder, option) {
  const path = join(scratchFolder(), 'export');
  expect((await cabbench(['export', folder, option, path])).code).to.equal(0);
  return path;
}

/** Each change of a signal, as GTKWave has it after a trip through its own format. */
function throughGtkwave(path, signal) {
  run('vcd2fst', [path, `${path}.fst`]);
  const lines = run('fst2vcd', [`${path}.fst`]).split('\n');
  const code = lines.find((line) => line.endsWith(` ${signal} $end`)).split(' ')[3];
  let now;
  return lines.slice(lines.indexOf('$enddefinitions $end')).flatMap((line) => {
    if (line.startsWith('#')) now = Number(line.slice(1));
    const [, value, of] = /^[rs](\S*) (\S+)$/.exec(line) ?? /^([01])(\S+)$/.exec(line) ?? [];
    return of === code ? [`${now} ${value}`] : [];
  });
}

describe('exports, read by the tools that they are for', () => {
  it("gives GTKWave's converters every change, at its time", async function () {
    needPrograms(this, 'vcd2fst', 'fst2vcd');
    const path = await exported(STORED_RUN, '--vcd');
    for (const signal of ['brake.penalty', 'cab.aspect', 'train.speed']) {
      const journalled = [...readJournal(STORED_RUN)]
        .filter((record) => record.signal === signal)
        .map(({ latest, value }) => `${latest * 1000} ${typeof value === 'string' ? value : Number(value)}`);
      expect(journalled.length).to.be.above(3);
      expect(throughGtkwave(path, signal)).to.include.members(journalled);
    }
  });

  it('gives can-utils every kind of frame', async function () {
    needPrograms(this, 'log2long', 'log2asc');
    const frames = ['123#DEADBEEF', '18FEF100#01', '7FF#R', '001#', `456##1${'A5'.repeat(12)}`];
    const within = [
      ...frames.map((data, at) => ({
        type: 'frame',
        link: 'bus',
        at: at + 0.25,
        direction: 'sent',
        protocol: 'can',
        data,
      })),
      { type: 'frame', link: 'rack', at: 9, direction: 'sent', protocol: 'modbus-tcp', data: '0001' },
    ];
    const links = [{ name: 'bus' }, { name: 'rack' }];
    const { folder } = madeUpRun([
      bench('a', {}, { links, epochMs: 1_700_000_000_000 }),
      attempt('R-1', 'pass', { within }),
    ]);
    const path = await exported(folder, '--candump');
    const lines = run('log2long', [], read(path, ''))
      .trim()
      .split('\n')
      .map((line) => line.replace(/\s+/g, ' ').replace(/ '.*/, ''));
    expect(lines).to.deep.equal([
      '(1700000000.000250) bus 123 [4] DE AD BE EF',
      '(1700000000.001250) bus 18FEF100 [1] 01',
      '(1700000000.002250) bus 7FF [0] remote request',
      '(1700000000.003250) bus 001 [0]',
      `(1700000000.004250) bus 456 [12]${' A5'.repeat(12)}`,
    ]);
    expect(run('log2asc', ['-I', path, 'bus'])).to.include('DE AD BE EF');
  });

  it('gives OpenSSL the signature, and Python the chain, as docs/formats.md describes them', function () {
    needPrograms(this, 'openssl');
    needPythonModules(this, 'hashlib');
    const script = `
import hashlib, sys
last = b''
for count, line in enumerate(open(sys.argv[1], 'rb'), 1):
    body, written = line.rstrip().rsplit(b',"hash":"', 1)
    last = hashlib.sha256(last + body).hexdigest()[:32].encode()
    assert written == last + b'"}' and body.endswith(b',"seq":%d' % count)
print(count)`;
    expect(Number(run(SYSTEM_PYTHON, ['-c', script, join(STORED_RUN, 'journal.jsonl')]))).to.equal(
      [...readJournal(STORED_RUN)].length,
    );
    const key = join(scratchFolder(), 'key.pem');
    run('openssl', ['pkey', '-pubin', '-out', key], JSON.parse(read(STORED_RUN, 'manifest.json')).publicKey);
    const files = ['-in', join(STORED_RUN, 'manifest.json'), '-sigfile', join(STORED_RUN, 'manifest.sig')];
    expect(run('openssl', ['pkeyutl', '-verify', '-pubin', '-inkey', key, '-rawin', ...files])).to.include(
      'Success',
    );
  });

  it("gives Python's XML parser a junit.xml that is full of markup", function () {
    needPythonModules(this, 'xml.etree.ElementTree');
    const script =
      'import sys, xml.etree.ElementTree as E; print(E.parse(sys.argv[1]).find(".//testcase").get("name"))';
    expect(run(SYSTEM_PYTHON, ['-c', script, join(runFullOfMarkup().folder, 'junit.xml')])).to.include(
      '<img src=x',
    );
  });
});
