import { expect } from 'chai';
import fc from 'fast-check';
import { TestLedger } from '../../results/test-ledger.ts';
import { Dispatcher } from './dispatcher.ts';
import { Gatherer } from './gatherer.ts';

const GONE = { verdict: 'aborted', reason: 'its agent has gone' };

/** A lab whose journal is read by the same ledger as a real run's. */
function labOf(ids, kinds) {
  const tests = ids.map((id) => ({ id, plan: 'plan', title: id, requirements: [] }));
  const [ledger, dispatcher, shown] = [new TestLedger(tests), new Dispatcher(tests), []];
  let current;
  const record = (one) => {
    if (one.type === 'bench') current = one.id;
    else return one.type === 'retry' ? ledger.retry(one) : ledger.add(one, current);
  };
  const gatherer = new Gatherer(
    dispatcher,
    { record },
    { testEnded: (test) => shown.push(test), notice() {} },
  );
  const benches = kinds.map((kind, index) => ({ id: `${index}`, kind, tests: new Set(ids) }));
  for (const bench of benches) {
    dispatcher.join(bench);
    gatherer.add(bench, [{ type: 'bench', id: bench.id }]);
  }
  /** Gives the bench its next test, and has it send a check and an ending where those are given. */
  const play = (bench, { check = undefined, end = undefined }) => {
    const { id } = dispatcher.take(bench);
    const records = [
      { type: 'test-start', id, at: 0 },
      check && { type: 'check', at: 1, result: { verdict: check } },
      end && { type: 'test-end', id, at: 2, verdict: end },
    ];
    gatherer.add(bench, records.filter(Boolean));
    return id;
  };
  return { benches, dispatcher, gatherer, ledger, shown, play };
}

describe('gathering from several benches', () => {
  it('does not try again a test that failed a check before its agent died', () => {
    const { benches, dispatcher, gatherer, ledger, play } = labOf(['a'], ['x', 'x']);
    play(benches[0], { check: 'fail' });
    gatherer.left(benches[0], GONE);
    expect([dispatcher.hasWorkFor(benches[1]), ledger.results()[0].verdict]).to.eql([false, 'fail']);
  });

  it('does not try again a test in which the bench failed, since the unit may have hung it', () => {
    const { benches, dispatcher, gatherer, ledger, play } = labOf(['a'], ['x', 'x']);
    play(benches[0], { end: 'error' });
    gatherer.left(benches[0], { verdict: 'error', reason: 'link cab: no reply' });
    expect([dispatcher.hasWorkFor(benches[1]), ledger.results()[0].verdict]).to.eql([false, 'error']);
  });

  it('sends a test to no fourth bench when three agents have died of it', () => {
    const { benches, dispatcher, gatherer, ledger, play } = labOf(['a'], ['x', 'x', 'x', 'x']);
    for (const bench of benches.slice(0, 3)) {
      play(bench, {});
      gatherer.left(bench, GONE);
    }
    expect([dispatcher.hasWorkFor(benches[3]), ledger.results()[0].verdict]).to.eql([false, 'error']);
  });

  it('strands a test that only a lost bench might have run, unless one like it said no', () => {
    for (const [lostKind, stranded] of [
      ['other', 1],
      ['x', 0],
    ]) {
      const { benches, dispatcher, gatherer, play } = labOf(['a'], ['x', lostKind]);
      gatherer.left(benches[1], GONE);
      play(benches[0], { end: 'not-run' });
      gatherer.ready(benches[0]);
      expect(dispatcher.stranded()).to.have.length(stranded);
    }
  });

  it('loses no test and counts none twice, in whatever order agents finish and die', () => {
    const ids = ['pass-1', 'pass-1', 'pass-2', 'fail-1', 'needs-1', 'needs-1', 'fail-2', 'pass-3'];
    const steps = fc.array(fc.tuple(fc.nat(2), fc.constantFrom('goes on', 'goes on', 'dies', 'dies late')));
    const property = fc.property(steps, (chosen) => {
      // The first bench can run everything, and never dies.
      const { benches, dispatcher, gatherer, ledger, shown, play } = labOf(ids, ['full', 'poor', 'poor']);
      const busy = new Set();
      const step = (bench, fate) => {
        const mortal = bench !== benches[0];
        if (busy.delete(bench)) {
          if (mortal && fate !== 'goes on') gatherer.left(bench, GONE);
          else gatherer.ready(bench);
        } else if (dispatcher.hasWorkFor(bench)) {
          const id = play(bench, {});
          if (mortal && fate === 'dies') return gatherer.left(bench, GONE);
          const verdict = id.startsWith('fail')
            ? 'fail'
            : mortal && id.startsWith('needs')
              ? 'not-run'
              : 'pass';
          gatherer.add(bench, [{ type: 'test-end', id, at: 2, verdict }]);
          busy.add(bench);
        }
      };
      for (const [index, fate] of chosen) step(benches[index], fate);
      while (benches.some((bench) => dispatcher.mayNeed(bench)))
        for (const bench of benches) step(bench, 'goes on');

      const expected = ids.map((id) => `${id} ${id.startsWith('fail') ? 'fail' : 'pass'}`);
      const said = (tests) => tests.map(({ id, verdict }) => `${id} ${verdict}`);
      expect(said(ledger.results())).to.eql(expected);
      expect(said(shown)).to.have.members(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
