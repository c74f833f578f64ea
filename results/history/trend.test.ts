import { expect } from 'chai';
import { gaussian, seededRandom } from '../../harness/signals/random.ts';
import { whichShrink } from './trend.ts';

const margins = (delays) => delays.map((delay) => ({ min: 7.999 - delay, max: 8.001 - delay }));
const shrinks = (...delays) => whichShrink([margins(delays)])[0];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('whichShrink, for a delay with a limit of 8 s', () => {
  it('flags a creep of any shape, and a step', () => {
    for (const delays of [
      [6, 6.8, 7.6],
      [6, 6.3, 6.8, 7.6],
      [6, 6.2, 6.9, 7.1, 7.6],
      [6, 6.5, 6.4, 7, 7.3, 7.2, 7.6],
      [...times(20, () => 6), 6.5, 7, 7.6],
      [6, 6.1, 5.9, 6, 6.1, 7.2],
      [6, 7.6, 7.6],
    ])
      expect(shrinks(...delays), delays.join()).to.equal(true);
  });

  it('passes over steadiness, jitter, a trifle, an improvement and a recovery', () => {
    for (const delays of [
      [6],
      [6, 6, 6, 6],
      [6, 6.1, 6.2],
      [6, 6.3, 5.8, 6.2, 5.9, 6.3],
      [6, 7.4, 6.1, 7.5, 6.2, 7.6],
      times(30, (run) => 6 + run / 200),
      [7.6, 7.2, 6.8, 6.4, 6],
      [...times(12, (run) => 6 + run / 7), 6],
      [8, 8, 8],
    ])
      expect(shrinks(...delays), delays.join()).to.equal(false);
  });

  it('takes two runs to differ only by a quarter of the margin, beyond their windows', () => {
    expect([shrinks(6, 6.4), shrinks(6, 6.6)]).to.eql([false, true]);
    expect(whichShrink([[...margins([6]), { min: 0.5, max: 1.9 }]])).to.eql([false]);
  });

  for (const runs of [4, 5, 8, 30]) {
    it(`tells creep from jitter in ${runs} runs of 40 tests`, () => {
      const random = seededRandom(runs);
      const flagged = (jitter, creep) =>
        times(100, () => {
          const delays = () =>
            times(runs, (run) => 6 + (creep * run) / (runs - 1) + jitter * gaussian(random));
          return whichShrink(times(40, () => margins(delays()))).includes(true);
        }).filter(Boolean).length;
      expect(flagged(0.1, 1.6)).to.equal(100);
      expect(flagged(0.1, 0)).to.be.at.most(1);
      expect(flagged(0.3, 0)).to.be.at.most(5);
    });
  }
});
