import { expect } from 'chai';
import { adjustedChances, studentTail } from './statistics.ts';

describe('statistics', () => {
  it("agrees with the published one-sided critical values of Student's t", () => {
    for (const [t, freedom, chance] of [
      [6.314, 1, 0.05],
      [6.965, 2, 0.01],
      [4.541, 3, 0.01],
      [2.015, 5, 0.05],
      [4.144, 10, 0.001],
      [2.467, 28, 0.01],
      [0, 7, 0.5],
    ])
      expect(studentTail(t, freedom)).to.be.closeTo(chance, chance / 200);
  });

  it('asks more of a lone small chance than of several', () => {
    expect(adjustedChances([1, 0.01, 1, 1])).to.eql([1, 0.04, 1, 1]);
    expect(adjustedChances([0.01, 0.01, 0.01, 0.01])).to.eql([0.01, 0.01, 0.01, 0.01]);
  });
});
