import { expect } from 'chai';
import { brakingDistanceFt, warningDistanceFt } from './braking-distance.ts';

// 1.5 mph/s is 2.2 ft/s². 150, 60 and 30 mph are 220, 88 and 44 ft/s.
const RULE = { rateMphPerS: 1.5, safetyPercent: 12.5, reactionS: 8 };

describe('braking distance', () => {
  for (const [fromMph, toMph, gradePercent, brakingFt, warningFt] of [
    // 220² ÷ 4.4 = 11,000; × 1.125; + 8 × 220
    [150, 0, 0, 12_375, 14_135],
    // (220² − 88²) ÷ 4.4 = 9,240
    [150, 60, 0, 10_395, 12_155],
    // 1 % of 32.174 ft/s² is 0.32174. (88² − 44²) ÷ (2 × 2.52174) = 1,151.59
    [60, 30, 1, 1295.53, 1999.53],
    // (88² − 44²) ÷ (2 × 1.87826) = 1,546.11
    [60, 30, -1, 1739.38, 2443.38],
    // Already slow enough, so only the reaction time is left.
    [30, 60, -1, 0, 352],
  ]) {
    it(`is ${brakingFt} ft from ${fromMph} to ${toMph} mph on ${gradePercent} %, with the warning at ${warningFt} ft`, () => {
      expect(brakingDistanceFt(RULE, { fromMph, toMph, gradePercent })).to.be.closeTo(brakingFt, 0.01);
      expect(warningDistanceFt(RULE, { fromMph, toMph, gradePercent })).to.be.closeTo(warningFt, 0.01);
    });
  }

  it('has no end on a grade that outweighs the brake', () => {
    expect(brakingDistanceFt(RULE, { fromMph: 10, toMph: 0, gradePercent: -7 })).to.equal(Infinity);
  });
});
