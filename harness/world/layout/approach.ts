import { FEET_PER_MILE } from '../../signals/units.ts';
import { brakingDistanceFt, type BrakingRule, warningDistanceFt } from '../braking-distance.ts';
import { type SpeedsMph, TRAIN_CLASSES, type TrainClass } from './layout.ts';
import { averageGradePercent, type Route } from './route.ts';

const LONGEST_BRAKING_FT = 20 * FEET_PER_MILE;

export type BrakingRules = Readonly<Record<TrainClass, BrakingRule>>;

/** What it takes to slow from the line speed for one target. */
export interface Approach {
  /** From where braking must begin to the target. Classes begin at different places, and this is the worst. */
  readonly gradePercent: number;
  /** The longest warning distance on that grade, which is infinite if some class cannot be slowed. */
  readonly neededFt: number;
  readonly worstClass: TrainClass;
}

/** The grade depends on where braking begins, and that depends on the grade, so we search for both. */
function brakingGradePercent(
  route: Route,
  targetFt: number,
  distanceOn: (gradePercent: number) => number,
): number {
  const gradeOver = (lengthFt: number): number =>
    averageGradePercent(route, { fromFt: targetFt - lengthFt, toFt: targetFt });
  let shortFt = 0;
  let enoughFt = LONGEST_BRAKING_FT;
  while (enoughFt - shortFt > 1) {
    const triedFt = (shortFt + enoughFt) / 2;
    if (distanceOn(gradeOver(triedFt)) > triedFt) shortFt = triedFt;
    else enoughFt = triedFt;
  }
  return gradeOver(enoughFt);
}

/** With no `speed`, the target is a stop. */
export function approachTo(route: Route, rules: BrakingRules, targetFt: number, speed?: SpeedsMph): Approach {
  const classes = TRAIN_CLASSES.map((trainClass) => ({
    trainClass,
    rule: rules[trainClass],
    fromMph: route.layout.lineSpeed[trainClass],
    toMph: speed?.[trainClass] ?? 0,
  }));
  const grades = classes
    .filter(({ fromMph, toMph }) => fromMph > toMph)
    .map((one) =>
      brakingGradePercent(route, targetFt, (gradePercent) =>
        brakingDistanceFt(one.rule, { ...one, gradePercent }),
      ),
    );
  const gradePercent = grades.length > 0 ? Math.min(...grades) : 0;
  return classes
    .map((one) => ({
      gradePercent,
      neededFt: warningDistanceFt(one.rule, { ...one, gradePercent }),
      worstClass: one.trainClass,
    }))
    .reduce((worst, one) => (one.neededFt > worst.neededFt ? one : worst));
}
