import { expect } from 'chai';
import fc from 'fast-check';
import { spec } from '../bench/fixtures/polled-rig.ts';
import { secondsBetween } from '../signals/window.ts';
import { judge } from './judge.ts';
import { Trace } from './trace.ts';
import { compare, worst } from './verdict.ts';
import { describeInterval } from './wording.ts';

const input = { direction: 'input', source: 's' };
const SIGNALS = {
  brake: { ...input, type: 'boolean' },
  pipe: { ...input, type: 'number', unit: 'psi', accuracy: 1 },
  radio: { ...input, type: 'message' },
  speed: { direction: 'output', type: 'number', unit: 'mph' },
  position: { direction: 'output', type: 'number', unit: 'ft', continuous: true },
};
const at = (earliest, latest = earliest) => ({ earliest, latest, what: 'it began' });

function judged(check, samples, aliveUntil = 60_000) {
  const trace = new Trace(SIGNALS, 0, { brake: false, pipe: 110, speed: 0, position: 0 });
  for (const [signal, value, earliest, latest = earliest] of samples)
    trace.add({ type: 'sample', signal, value, earliest, latest });
  trace.add({ type: 'alive', source: 's', until: aliveUntil });
  return judge({ requirement: 'MAX', ...check }, trace, spec).result;
}

describe('limits', () => {
  it('are inclusive, at any time into a run', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 2 ** 31 }), (hundredths) => {
        const startMs = hundredths / 100;
        const exactly = secondsBetween(at(startMs), at(startMs + 8000));
        const over = secondsBetween(at(startMs), at(startMs + 8000.001));
        expect([compare(exactly, { min: 8, max: 8 }), compare(over, { max: 8 })]).to.deep.equal([
          'pass',
          'fail',
        ]);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('decide nothing for a measurement that is not a number', () => {
    for (const measured of [
      { min: NaN, max: NaN },
      { min: 1, max: NaN },
      { min: 3, max: 2 },
    ]) {
      expect(compare(measured, { max: 8 })).to.equal('inconclusive');
    }
  });

  it('give a run its worst verdict', () => {
    const order = ['pass', 'inconclusive', 'fail', 'error', 'aborted'];
    order.forEach((verdict, index) =>
      expect(worst([verdict, 'not-run', ...order.slice(0, index)])).to.equal(verdict),
    );
  });

  it('are printed with the interval rounded outwards', () => {
    expect(describeInterval({ min: 7.9999, max: 8.0001 }, 's')).to.equal('7.999–8.001 s');
  });
});

describe('a delay check', () => {
  const falls = { kind: 'delay', signal: 'pipe', match: { atMost: 87 }, trigger: at(1000) };

  it("spans the readings that are within a gauge's accuracy of the bound", () => {
    const { measured } = judged(falls, [
      ['pipe', 89, 1100],
      ['pipe', 87.5, 1200],
      ['pipe', 86, 1500],
    ]);
    expect(measured).to.include({ min: 0.2, max: 0.5 });
  });

  it("is inconclusive when the reading stops within the gauge's accuracy of the bound", () => {
    expect(judged(falls, [['pipe', 87, 1200]]).verdict).to.equal('inconclusive');
  });

  it('is inconclusive when the trace ends inside the limit', () => {
    expect(judged(falls, [], 1500)).to.include({ verdict: 'inconclusive' });
    expect(judged(falls, [], 1801)).to.include({ verdict: 'fail' });
  });

  it('takes no message from before its trigger', () => {
    const heard = { kind: 'delay', signal: 'radio', match: { fields: { id: 7 } }, trigger: at(1000) };
    const { measured } = judged(heard, [
      ['radio', { id: 7 }, 900],
      ['radio', { id: 8 }, 1100],
      ['radio', { id: 7 }, 1300],
    ]);
    expect(measured).to.include({ min: 0.3, max: 0.3 });
  });
});

describe('a hold check on messages', () => {
  const none = { kind: 'hold', signal: 'radio', match: { not: 'aa' }, from: at(1000), to: at(2000) };
  for (const [window, verdict] of [
    [[900, 950], 'pass'],
    [[990, 1010], 'inconclusive'],
    [[1500, 1510], 'fail'],
    [[1990, 2010], 'inconclusive'],
    [[2010, 2020], 'pass'],
  ]) {
    it(`is ${verdict} for one that came in ${window.join('–')} ms`, () => {
      expect(judged(none, [['radio', 'aa', ...window]]).verdict).to.equal(verdict);
    });
  }
});

describe('a value check', () => {
  it('takes every step that the window allows', () => {
    const check = { kind: 'value', signal: 'speed', at: at(1000, 1200), limit: { max: 30 } };
    const result = judged(check, [
      ['speed', 31, 500],
      ['speed', 30, 1100],
      ['speed', 29, 1190, 1210],
      ['speed', 5, 1300],
    ]);
    expect(result).to.deep.include({ verdict: 'inconclusive', measured: { min: 29, max: 31, unit: 'mph' } });
  });

  it('interpolates a position, from an origin and in a direction', () => {
    const check = {
      kind: 'value',
      signal: 'position',
      at: at(250, 500),
      origin: 100,
      sign: -1,
      slack: 1,
      limit: { min: 0 },
    };
    expect(judged(check, [['position', 80, 1000]])).to.deep.include({
      verdict: 'pass',
      measured: { min: 59, max: 81, unit: 'ft' },
    });
    expect(judged(check, []).verdict).to.equal('inconclusive');
  });
});

describe('a latch check', () => {
  const releasedBy = [{ signal: 'speed', match: { atMost: 0 }, withinMs: 0, otherwise: 'while moving' }];
  const latch = { kind: 'latch', signal: 'brake', from: at(0), to: at(9000), releasedBy };
  const applied = [
    ['speed', 20, 100],
    ['brake', true, 1000],
    ['speed', 0, 5000],
  ];

  it('fails a release of 20 ms before the condition holds, and passes one after', () => {
    const blip = judged(latch, [...applied, ['brake', false, 3000], ['brake', true, 3020]]);
    expect(blip.verdict).to.equal('fail');
    expect(blip.summary).to.contain('brake went off while moving, 3.000 s after it began');
    expect(judged(latch, [...applied, ['brake', false, 6000]]).verdict).to.equal('pass');
  });
});
