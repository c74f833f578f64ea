import { expect } from 'chai';
import { decodeTelegram } from '../../wire/telegram/codec.ts';
import { OPEN, REARRANGED } from '../../wire/telegram/fixtures/formats.ts';
import { CURVE, layoutWith, passesOver } from './fixtures/layouts.ts';

/** What the first transponder of each set says. */
function told(keys, heading = 'increasing', format = OPEN) {
  return passesOver(layoutWith(keys), heading, format)
    .filter((_, index) => index % 2 === 0)
    .map(({ telegram }) => decodeTelegram(format, telegram).values);
}

const oneWay = { directions: ['increasing'] };
const curveAt = (feet, keys) => ({
  ...CURVE,
  name: `at ${feet}`,
  from: `MP 10 + ${feet} ft`,
  to: `MP 10 + ${feet + 100} ft`,
  ...keys,
});

describe('telegrams derived from a layout', () => {
  it('gives each direction its own distances, linking and grade', () => {
    const keys = { restrictions: [CURVE], grades: [{ from: 10, to: 12, grade: '-0.5 %' }] };
    expect(told(keys)[0]).to.include({
      transponder: 'a',
      set: 1,
      location: 52_800,
      'next-set-distance': 10_560,
      'restriction-type': 'curve',
      'restriction-distance': 5280,
      'restriction-length': 530,
      'restriction-grade': -0.5,
      'restriction-speed-freight': 30,
    });
    const [first, last] = told(keys, 'decreasing');
    expect(first).to.include({
      transponder: 'b',
      set: 2,
      location: 63_372,
      'restriction-distance': 4764,
      'restriction-grade': 0.5,
    });
    expect(last).to.include({ set: 1, 'next-set-distance': 0, 'restriction-type': 'none' });
  });

  it('averages the grade from where braking must begin', () => {
    // A fall of 10 ft adds 32.174 × 10 ÷ 2.2 = 146 ft to 1,485 ft. 10 ÷ 1,631 is 0.613 %, rounded to the steeper.
    const grades = [{ from: 'MP 11 - 1000 ft', to: 11, grade: '-1 %' }];
    expect(told({ restrictions: [CURVE], grades })[0]['restriction-grade']).to.equal(-0.62);
  });

  it('rounds to a coarser format on the safe side', () => {
    const keys = { restrictions: [curveAt(3004)], grades: [{ from: 10, to: 12, grade: '-0.51 %' }] };
    expect(told(keys, 'increasing', REARRANGED)[0]).to.include({
      'restriction-distance': 3000,
      'restriction-grade': -0.6,
    });
  });

  it('takes a set at warning distance, and refuses one a foot nearer', () => {
    expect(told({ restrictions: [curveAt(2190)] })[0]['restriction-distance']).to.equal(2190);
    expect(() => told({ restrictions: [curveAt(2188)] })).to.throw(
      /^line.yaml:\d+: restrictions.0: with mileposts increasing, set 1 is 2188 ft before it, but a tilting train at 60 mph on a grade of 0.00 % must be warned 2189 ft before, by MP 10$/,
    );
  });

  it('shares restrictions that lie close together among the sets before them', () => {
    const restrictions = [curveAt(4000), curveAt(4500)];
    const sets = [10, 10.1, 10.5].map((at, id) => ({ id, at }));
    const distances = told({ ...oneWay, restrictions, sets }).map((values) => values['restriction-distance']);
    expect(distances).to.deep.equal([4000, 4500 - 528, 4500 - 2640]);
    expect(() => told({ ...oneWay, restrictions })).to.throw('every set in time for it announces another');
  });

  it('keeps a portable set out of the linking', () => {
    const restrictions = [{ ...CURVE, type: 'temporary', notice: 'portable' }];
    const sets = [
      { id: 1, at: 10 },
      { id: 9, at: 10.5, type: 'portable', restriction: 'Bend' },
      { id: 2, at: 12 },
    ];
    const [first, portable] = told({ ...oneWay, restrictions, sets });
    expect(first).to.include({ 'next-set-distance': 10_560, 'restriction-type': 'none' });
    expect(portable).to.include({
      'next-set-distance': 0,
      'restriction-type': 'temporary',
      'restriction-distance': 2640,
    });
    expect(() => told({ restrictions, sets })).to.throw('with mileposts decreasing, no set lies before it');
  });

  it('refuses a restriction by radio that a train would reach before it knew where it was', () => {
    const restrictions = [curveAt(2000, { type: 'temporary', notice: 'radio' })];
    expect(() => told({ restrictions })).to.throw('set 1 is 2000 ft before it');
  });

  it('gives a stop at the distant signal and at the set before it', () => {
    const signals = [{ name: 'East', distant: 11, home: 12, shows: 'restricting' }];
    const sets = [
      { id: 1, at: 10 },
      { id: 2, at: 11, type: 'dynamic', signal: 'East' },
    ];
    const stops = (heading) =>
      told({ signals, sets }, heading).map((values) => [values['home-signal'], values['home-distance']]);
    expect(stops('increasing')).to.deep.equal([
      ['unknown', 10_560],
      ['stop', 5280],
    ]);
    expect(stops('decreasing')).to.deep.equal([
      ['none', 0],
      ['none', 0],
    ]);
    expect(() => told({ signals, sets: sets.slice(1) })).to.throw('add a permanent set before set 2');
    expect(() => told({ signals: [{ ...signals[0], home: 11.5 }], sets })).to.throw(
      'must be warned 2684 ft before',
    );
  });

  it('refuses a grade that no brake can hold', () => {
    const restrictions = [{ ...CURVE, from: 31, to: 32 }];
    expect(() => told({ restrictions, grades: [{ from: 0, to: 40, grade: '-8 %' }] })).to.throw(
      'the brake cannot slow',
    );
  });

  it('refuses by name what a telegram cannot hold', () => {
    expect(() => told({ restrictions: [{ ...CURVE, speed: '32 mph' }] })).to.throw(
      'restriction-speed-tilting: 32 mph is not a multiple of 5 mph',
    );
    const sets = [
      { id: 1, at: 10 },
      { id: 2, at: 23 },
    ];
    expect(() => told({ sets })).to.throw('next-set-distance: 68640 ft does not fit its 16 bits');
  });

  it('sends raw telegrams as they stand', () => {
    const passes = passesOver(layoutWith({ telegrams: 'raw.yaml' }, '2: { a: 00aa, b: bb }'), 'decreasing');
    expect(passes.slice(0, 2).map(({ telegram }) => telegram)).to.deep.equal(['bb', '00aa']);
  });
});
