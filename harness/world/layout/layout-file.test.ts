import { expect } from 'chai';
import { CURVE, layoutWith } from './fixtures/layouts.ts';

const SIGNAL = { name: 'East', distant: 11, home: 12, shows: 'stop' };
const FIRST = { id: 1, at: 10 };
const DYNAMIC = { id: 2, at: 11, type: 'dynamic', signal: 'East' };

describe('layout file', () => {
  it('reads mileposts as they are written on plans', () => {
    const places = ['MP 32.8', 32.8, 'mp32.8', 'MP 32 + 4224 ft', '33 - 1056 ft', 'MP 32+1287.5 m'];
    for (const at of places) expect(layoutWith({ sets: [{ id: 1, at }] }).sets[0].atFt).to.equal(173_184);
  });

  it('takes a grade as met on the way from its first place to its second', () => {
    const { grades } = layoutWith({ grades: [{ from: 12, to: 11, grade: '0.5 %' }] });
    expect(grades).to.deep.equal([{ fromFt: 58_080, toFt: 63_360, percent: -0.5 }]);
  });

  it('lets blocks overlap only if they face different ways', () => {
    const block = (direction) => ({ from: 10, to: 11, code: 'approach', direction });
    expect(layoutWith({ blocks: [block('increasing'), block('decreasing')] }).blocks).to.have.length(2);
    expect(() => layoutWith({ blocks: [block('increasing'), block()] })).to.throw(
      'overlaps the one from MP 10 to MP 11',
    );
  });

  for (const [keys, message] of [
    [{ sets: [{ id: 1, at: '32,8' }] }, 'line.yaml:6: sets.0.at: "32,8" is not a milepost'],
    [{ sets: [] }, 'needs at least one permanent set'],
    [{ sets: [FIRST, { id: 1, at: 11 }] }, 'the id 1 is used twice'],
    [{ sets: [FIRST, { id: 2, at: 10.01 }] }, '200 ft or more from set 1'],
    [{ lineSpeed: 60 }, '60 needs its unit'],
    [{ lineSpeed: { tilting: '60 mph', passenger: '60 mph' } }, 'lineSpeed.freight: this is missing'],
    [{ restrictions: [{ ...CURVE, to: CURVE.from }] }, 'from and to are the same place'],
    [{ restrictions: [CURVE, CURVE] }, 'the name "Bend" is used twice'],
    [{ restrictions: [{ ...CURVE, type: 'temporary' }] }, 'has a notice: radio, crew or portable'],
    [{ restrictions: [CURVE], sets: [{ ...FIRST, restriction: 'Bend' }] }, 'only a set of type portable'],
    [
      { restrictions: [CURVE], sets: [FIRST, { id: 2, at: 10.5, type: 'portable', restriction: 'Bend' }] },
      'notice: portable',
    ],
    [{ signals: [SIGNAL] }, 'no dynamic set is wired to it'],
    [{ signals: [SIGNAL], sets: [FIRST, { ...DYNAMIC, signal: 'Est' }] }, 'Did you mean "East"?'],
    [
      { signals: [SIGNAL], sets: [FIRST, { ...DYNAMIC, at: 11.1 }] },
      'within 200 ft of its distant signal, at MP 11',
    ],
    [{ signals: [SIGNAL], sets: [FIRST, DYNAMIC], directions: ['decreasing'] }, 'not among directions'],
    [{ telegrams: 'raw.yaml' }, 'telegrams for set 9, and there is no such set'],
  ]) {
    it(`refuses with "${message}"`, () => {
      expect(() => layoutWith(keys, '9: { a: aa, b: bb }')).to.throw(message);
    });
  }
});
