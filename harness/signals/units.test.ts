import { expect } from 'chai';
import fc from 'fast-check';
import { parseQuantity } from './units.ts';

describe('a quantity', () => {
  it('is read in the unit that its dimension is held in', () => {
    const read = (text) => Object.values(parseQuantity(text)).join(' ');
    expect(
      ['8 s', '8S', '250ms', '16 min 30 s', '-0.5 A', '500 mA', '160.9344 km/h', '1 mi', '2.1 kHz'].map(read),
    ).to.deep.equal([
      ...['8 s', '8 s', '0.25 s', '990 s', '-0.5 A', '0.5 A', '100 mph', '5280 ft', '2100 Hz'],
    ]);
    expect(parseQuantity('758 kPa').value).to.be.closeTo(109.94, 0.01);
  });

  it('is refused when it could mean two things, or nothing', () => {
    for (const text of [
      '8',
      '8,5 s',
      '1,000 ft',
      '8 parsecs',
      '1 min 2 ft',
      's',
      '',
      '1.2.3 s',
      '8 s or so',
    ]) {
      expect(parseQuantity(text), text).to.equal(undefined);
    }
  });

  it('keeps any decimal exactly', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -1e9, max: 1e9 }),
        (count) => parseQuantity(`${(count / 1000).toFixed(3)} mph`).value === count / 1000,
      ),
      { seed: 1 },
    );
  });
});
