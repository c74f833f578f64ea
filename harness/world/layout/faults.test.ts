import { expect } from 'chai';
import { bitErrors, halfSet, misplacedSet, missingSet, reversedSet } from './faults.ts';

const PASSES = [
  { set: 1, transponder: 'a', atFt: 0, telegram: '0000' },
  { set: 1, transponder: 'b', atFt: 12, telegram: '0000' },
  { set: 2, transponder: 'a', atFt: 500, telegram: 'ffff' },
  { set: 2, transponder: 'b', atFt: 512, telegram: 'ffff' },
];
const read = (fault) =>
  fault(PASSES)
    .map(({ set, transponder, atFt }) => `${set}${transponder}@${atFt}`)
    .join(' ');

describe('track faults', () => {
  it('takes away a set, or half of one', () => {
    expect(read(missingSet(1))).to.equal('2a@500 2b@512');
    expect(read(halfSet(2, 'a'))).to.equal('1a@0 1b@12 2b@512');
  });

  it('turns a set round, or moves it, and keeps the passes in order', () => {
    expect(read(reversedSet(1))).to.equal('1b@0 1a@12 2a@500 2b@512');
    expect(read(misplacedSet(1, 600))).to.equal('2a@500 2b@512 1a@600 1b@612');
  });

  it('flips just the bits named', () => {
    expect(bitErrors(1, 'b', [0, 5, -1])(PASSES).map(({ telegram }) => telegram)).to.deep.equal([
      '0000',
      '8401',
      'ffff',
      'ffff',
    ]);
  });

  it('refuses a fault that would change nothing', () => {
    expect(() => missingSet(3)(PASSES)).to.throw('there is no set 3');
    expect(() => bitErrors(1, 'a', [16])(PASSES)).to.throw('set 1 has no bit 16');
  });
});
