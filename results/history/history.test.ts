import { expect } from 'chai';
import { benchOf, nightsOf, runOf, testOf } from './fixtures/results.ts';
import { historyAgainst, historyOf } from './history.ts';
import { historyPage } from './page.ts';
import { spreadsOf } from './spread.ts';
import { sectionsOf } from './wording.ts';

const typesIn = (histories) => histories.flatMap(({ changes }) => changes.map(({ type }) => type));

describe('history', () => {
  for (const [verdicts, expected] of Object.entries({
    'pass pass': [],
    fail: ['new-failure'],
    'pass fail': ['new-failure'],
    'pass error fail': ['new-failure'],
    'pass fail fail': ['still-failing'],
    'fail pass': ['fixed'],
    'fail pass pass': [],
    'pass fail pass': ['flipping'],
    'pass fail pass fail': ['new-failure', 'flipping'],
    'pass error pass': [],
    'pass not-run': ['no-verdict'],
    'fail fail inconclusive': ['still-failing', 'no-verdict'],
    'not-run not-run': [],
  })) {
    it(`makes [${expected}] of ${verdicts}`, () => {
      expect(typesIn(historyOf(nightsOf(verdicts.split(' '))))).to.eql(expected);
    });
  }

  it('names the firmware in which a test broke and was mended, and does not call that flipping', () => {
    const [history] = historyOf(nightsOf([6, 9, 6], { firmware: ['1.0', '1.1', '1.2'] }));
    expect(sectionsOf(history).map(({ heading, entries }) => [heading, entries[0].lines])).to.eql([
      ['Fixed', ['passed in night-3 (firmware 1.2); failed in night-2 (firmware 1.1)']],
    ]);
  });

  it('calls it flipping when the repeats of one run disagree', () => {
    expect(typesIn(historyOf(runOf('night', [testOf(6), testOf(9)])))).to.eql(['new-failure', 'flipping']);
  });

  it('counts a failed check as a failure, though the bench failed afterwards', () => {
    expect(typesIn(historyOf(runOf('night', [{ ...testOf(9), verdict: 'error' }])))).to.eql(['new-failure']);
  });

  it('keeps units apart', () => {
    const benches = [benchOf(), benchOf({ id: 'two', serial: '2' })];
    const nights = [testOf(9), testOf(6, { bench: 'two' }), testOf(9), testOf(6, { bench: 'two' })];
    const histories = historyOf(nights.flatMap((test, night) => runOf(`${night}`, [test], benches)));
    expect(histories.map((history) => [history.unit, typesIn([history])])).to.eql([
      ['Acme, serial 1', ['still-failing']],
      ['Acme, serial 2', []],
    ]);
  });

  it('looks only at the last runs', () => {
    expect(typesIn(historyOf(nightsOf(['pass', 'fail', 'pass', 'pass', 'pass']), 3))).to.eql([]);
  });

  it('reports a shrinking margin only while the test passes, and only towards the nearer limit', () => {
    expect(typesIn(historyOf(nightsOf([6, 6.5, 7, 7.5])))).to.eql(['shrinking']);
    expect(typesIn(historyOf(nightsOf([6, 6.5, 7, 7.5, 8.1])))).to.eql(['new-failure']);
    const limit = { min: 2, max: 8 };
    expect(typesIn(historyOf(nightsOf([2.2, 3, 3.8, 4.6], { limit })))).to.eql([]);
    expect(typesIn(historyOf(nightsOf([4.6, 3.8, 3, 2.2], { limit })))).to.eql(['shrinking']);
  });

  it('compares a run with a baseline, and says so when that was another unit', () => {
    const baseline = runOf('then', [testOf(6), testOf(9, { id: 'b' }), testOf(6, { id: 'c' })]);
    const tests = [testOf(9), testOf(6, { id: 'b' }), testOf(7, { id: 'c' })];
    const histories = historyAgainst(baseline, runOf('now', tests, [benchOf({ serial: '2' })]));
    expect(typesIn(histories)).to.eql(['new-failure', 'fixed', 'shrinking']);
    expect(sectionsOf(histories[0])[0].entries[0].lines[1]).to.contain('then (on Acme, serial 1');
  });

  it("keeps users' text as text on the page", () => {
    const markup = '"><img src=x>';
    const nights = [6, 7.5].flatMap((delay) =>
      runOf(markup + delay, [testOf(delay, { id: markup })], [benchOf({ serial: markup, firmware: markup })]),
    );
    const page = historyPage(historyOf(nights), [markup], (run) => run);
    expect(page).to.contain('<polyline').and.contain('&lt;img').and.not.contain('<img');
  });
});

describe('spreadsOf', () => {
  it('gives the range, mean and standard deviation of each measurement that was repeated', () => {
    const spreads = spreadsOf([testOf(5), testOf(6), testOf(7), testOf(6, { id: 'once' })]);
    expect(spreads).to.have.length(1);
    expect(spreads[0]).to.include({ id: 'brakes', count: 3, min: 5, max: 7, mean: 6, standardDeviation: 1 });
  });
});
