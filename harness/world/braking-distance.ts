import { FEET_PER_SECOND_PER_MPH, GRAVITY_FT_PER_S2 } from '../signals/units.ts';

/** The Order's formula: a braking curve corrected for grade, a safety factor on it, and a reaction time. */
export interface BrakingRule {
  /** On level track. */
  readonly rateMphPerS: number;
  readonly safetyPercent: number;
  readonly reactionS: number;
}

export interface Reduction {
  readonly fromMph: number;
  readonly toMph: number;
  /** Positive uphill. */
  readonly gradePercent: number;
}

/** The curve with its safety factor. Infinite on a grade where the brake cannot slow the train. */
export function brakingDistanceFt(rule: BrakingRule, { fromMph, toMph, gradePercent }: Reduction): number {
  if (fromMph <= toMph) return 0;
  const ftPerS2 = rule.rateMphPerS * FEET_PER_SECOND_PER_MPH + (GRAVITY_FT_PER_S2 * gradePercent) / 100;
  if (ftPerS2 <= 0) return Infinity;
  const curveFt = ((fromMph ** 2 - toMph ** 2) * FEET_PER_SECOND_PER_MPH ** 2) / (2 * ftPerS2);
  return curveFt * (1 + rule.safetyPercent / 100);
}

/** How far short of the target the warning is due. */
export function warningDistanceFt(rule: BrakingRule, reduction: Reduction): number {
  return brakingDistanceFt(rule, reduction) + reduction.fromMph * FEET_PER_SECOND_PER_MPH * rule.reactionS;
}
