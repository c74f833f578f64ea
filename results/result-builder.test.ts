import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { attempt, bench, madeUpRun, read } from './fixtures/runs.ts';

const resultOf = (...args) => madeUpRun(...args).result;
const retry = (id) => ({ type: 'retry', id, reason: 'the agent was lost' });
const statuses = ({ requirements }) => requirements.map(({ status }) => status);

describe('acceptance', () => {
  const bothPass = [bench('a'), attempt('R-1', 'pass'), attempt('R-2', 'pass')];

  it('is complete when every requirement ran and passed on one unit', () => {
    expect(resultOf(bothPass).acceptance).to.deep.include({ complete: true, gaps: [] });
  });

  const incomplete = {
    'a requirement has no test': [[bench('a'), attempt('R-1', 'pass')], { ids: ['R-1'] }, 'Not tested: R-2'],
    'a test only names its requirement': [
      [bench('a'), attempt('R-1', 'pass'), attempt('R-2', undefined, { ending: 'pass' })],
      {},
      'Not tested: R-2',
    ],
    'one of two tests of a requirement did not run': [
      [...bothPass, attempt('R-2', 'not-run')],
      { ids: ['R-1', 'R-2', 'R-2'] },
      'Only partly tested: R-2',
    ],
    'a requirement failed': [[bench('a'), attempt('R-1', 'fail'), attempt('R-2', 'pass')], {}, 'Failed: R-1'],
    'tests of the plans were left out': [
      bothPass,
      { start: { plans: [{ name: 'plan', sha256: '', files: [], tests: 3 }] } },
      'left out 1 test',
    ],
    'the bench failed after the last test': [
      [...bothPass, { type: 'fault', at: 3000, cause: 'no safe state' }],
      {},
      'verdict is error',
    ],
    'the units have different serial numbers': [
      [bench('a'), attempt('R-1', 'pass'), bench('b', { serial: 'S2' }), attempt('R-2', 'pass')],
      {},
      '2 benches',
    ],
    'the firmware changed': [
      [
        bench('a'),
        attempt('R-1', 'pass'),
        bench('b', { serial: 'S1', firmware: '2' }),
        attempt('R-2', 'pass'),
      ],
      {},
      '2 benches',
    ],
    'two benches give no serial number': [
      [bench('a', {}), attempt('R-1', 'pass'), bench('b', {}), attempt('R-2', 'pass')],
      {},
      '2 benches',
    ],
  };
  for (const [when, [records, options, gap]] of Object.entries(incomplete)) {
    it(`is incomplete when ${when}`, () => {
      const { folder, result } = madeUpRun(records, options);
      expect(result.acceptance.complete).to.equal(false);
      expect(result.acceptance.gaps.join()).to.include(gap);
      expect(read(folder, 'report.html')).not.to.include('Accepted by');
    });
  }

  it('offers no line to accept an emulated unit', () => {
    expect(read(madeUpRun(bothPass).folder, 'report.html')).to.include('Accepted by');
    const { folder, result } = madeUpRun([bench('a', {}, { emulated: true }), ...bothPass.slice(1)]);
    expect(result.acceptance.notes.join()).to.include('accepts no real equipment');
    expect(read(folder, 'report.html')).not.to.include('Accepted by');
  });
});

describe('attempts', () => {
  const fault = { type: 'fault', at: 500, cause: 'the rack froze' };

  it('keeps a lost attempt, and counts the one that replaced it', () => {
    const lost = attempt('R-1', undefined, { within: [fault] });
    const result = resultOf([
      bench('a'),
      lost,
      retry('R-1'),
      bench('b'),
      attempt('R-1', 'pass'),
      bench('a'),
      attempt('R-2', 'pass'),
    ]);
    expect(result.verdict).to.equal('pass');
    expect(result.tests.map((test) => test.bench)).to.deep.equal(['b', 'a']);
    expect(result.tests[0].attempts[0]).to.include({
      bench: 'a',
      verdict: 'error',
      reason: 'the agent was lost',
    });
  });

  it('is an error if the lost test never runs again', () => {
    expect(resultOf([bench('a'), attempt('R-1', 'pass'), retry('R-1')]).verdict).to.equal('error');
  });

  it('lets no later attempt undo a failure', () => {
    const result = resultOf([
      bench('a'),
      attempt('R-1', 'fail', { ending: null }),
      retry('R-1'),
      attempt('R-1', 'pass'),
    ]);
    expect([result.verdict, ...statuses(result)]).to.deep.equal(['fail', 'fail', 'not-run']);
  });

  it('numbers repeats, and adds up time over a clock that starts again', () => {
    const result = resultOf([bench('a'), attempt('R-1', 'pass'), attempt('R-1', 'fail')], {
      ids: ['R-1', 'R-1'],
    });
    expect(result.tests.map(({ repeat, verdict }) => [repeat, verdict])).to.deep.equal([
      [1, 'pass'],
      [2, 'fail'],
    ]);
    expect(result.benchSeconds).to.equal(4);
  });
});

describe('what a run keeps', () => {
  it('writes every attachment inside its folder, whatever the name', () => {
    const attach = (name, text) => ({ type: 'finding', at: 1, what: 'a log', attachment: { name, text } });
    const within = [
      attach('log.csv', 'one'),
      attach('log.csv', 'two'),
      attach('../../journal.jsonl', 'three'),
      attach('..', 'four'),
    ];
    const { folder, result } = madeUpRun([bench('a'), attempt('R-1', 'pass', { within })]);
    const files = result.tests[0].findings.map(({ file }) => file);
    expect(files.map((file) => read(folder, file))).to.deep.equal(['one', 'two', 'three', 'four']);
    expect(files[0]).to.equal('attachments/log.csv');
    expect(files.every((file) => file.startsWith('attachments/') && existsSync(join(folder, file)))).to.equal(
      true,
    );
  });

  it('gives the least margin of a requirement as its worst', () => {
    const records = attempt('R-1', 'pass');
    const checks = [
      [2, 1.5],
      [1, 0.9],
      [8, 2],
    ].map(([max, margin]) => ({
      ...records[1],
      result: {
        ...records[1].result,
        limit: { max },
        margin,
        measured: { min: 0, max: max - margin, unit: 's' },
      },
    }));
    expect(resultOf([bench('a'), records.toSpliced(1, 0, ...checks)]).requirements[0].worst.margin).to.equal(
      0.9,
    );
  });

  it('measures how wide the windows of the bench were', () => {
    const signals = { lamp: { direction: 'input', type: 'boolean' } };
    const within = Array.from({ length: 200 }, (_, index) => ({
      type: 'sample',
      signal: 'lamp',
      value: true,
      earliest: 0,
      latest: index === 0 ? 40 : 2,
    }));
    const { benches } = resultOf([bench('a', {}, { signals }), attempt('R-1', 'pass', { within })]);
    expect(benches[0].timing.responses).to.deep.equal({ count: 200, medianMs: 2, p99Ms: 2, maxMs: 40 });
  });
});
