import type { Settings } from './settings.ts';

// The unit works in metric, as vendors' software does.
const METRES_PER_FOOT = 0.3048;
const METRES_PER_SECOND_PER_MPH = 0.44704;
const GRAVITY = 9.80665;
const LEAST_DECELERATION = 0.01;
const LEVEL_DECELERATION: Readonly<Record<string, number>> = {
  tilting: 0.67056,
  passenger: 0.581152,
  freight: 0.312928,
};

/** A place where the train must be at or under a speed. Places are odometer readings. */
export interface Target {
  readonly atFt: number;
  readonly speedMph: number;
  readonly gradePercent: number;
}

/** The train as the unit knows it in this scan. */
export interface Motion {
  readonly odometerFt: number;
  readonly speedMph: number;
  readonly trainClass: string;
}

/** Whether the train, after running on for `leadS`, would be faster than the curve to the target allows. */
function meetsCurve(
  settings: Settings,
  motion: Motion,
  target: Target,
  leadS: number,
  scale: number,
): boolean {
  const speed = motion.speedMph * METRES_PER_SECOND_PER_MPH;
  const metresLeft = ((target.atFt - motion.odometerFt) * METRES_PER_FOOT) / scale - speed * leadS;
  if (metresLeft <= 0) return true;
  const slope = (settings.gradeFactor * target.gradePercent) / 100;
  const deceleration = Math.max(
    LEAST_DECELERATION,
    (LEVEL_DECELERATION[motion.trainClass] ?? 0) + GRAVITY * slope,
  );
  const shed = Math.sqrt((2 * deceleration * metresLeft) / settings.safetyFactor);
  return speed >= Math.hypot(target.speedMph * METRES_PER_SECOND_PER_MPH, shed);
}

export function warningIsDue(settings: Settings, motion: Motion, target: Target): boolean {
  return meetsCurve(settings, motion, target, settings.reactionS, 1);
}

export function penaltyIsDue(settings: Settings, motion: Motion, target: Target, scale = 1): boolean {
  return motion.speedMph > target.speedMph && meetsCurve(settings, motion, target, settings.buildUpS, scale);
}
