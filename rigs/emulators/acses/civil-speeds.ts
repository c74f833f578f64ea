import type { TelegramValues } from '../../../harness/wire/telegram/format.ts';
import { type Motion, penaltyIsDue, warningIsDue } from './curves.ts';
import type { Settings } from './settings.ts';

/** What one part of the unit asks for in this scan. Infinity asks for nothing. */
export interface Demand {
  /** The speed that must not be exceeded here. */
  readonly ceilingMph: number;
  /** The lowest speed that the crew has been warned of. */
  readonly warnedMph: number;
  /** The lowest target whose curve the train has broken. */
  readonly brakeToMph: number;
}

export const NO_DEMAND: Demand = { ceilingMph: Infinity, warnedMph: Infinity, brakeToMph: Infinity };

interface Restriction {
  readonly values: TelegramValues;
  readonly startFt: () => number;
  warned: boolean;
}

/** The permanent and temporary restrictions that the unit has been told of. */
export class CivilSpeeds {
  private restrictions: Restriction[] = [];

  constructor(private readonly settings: Settings) {}

  /** The odometer reading at its start is asked for in each scan, since one given by milepost moves with each fix. */
  add(values: TelegramValues, startFt: () => number, { warned = false } = {}): void {
    this.restrictions.push({ values, startFt, warned });
  }

  forget(): void {
    this.restrictions = [];
  }

  demand(motion: Motion): Demand {
    const { settings } = this;
    this.restrictions = this.restrictions.filter(
      ({ values, startFt }) =>
        motion.odometerFt <=
        startFt() + Number(values['restriction-length']) * settings.restrictionLengthScale,
    );
    let { ceilingMph, warnedMph, brakeToMph } = NO_DEMAND;
    for (const restriction of this.restrictions) {
      const { values } = restriction;
      const atFt = restriction.startFt();
      const speedMph = Number(values[`restriction-speed-${motion.trainClass}`]);
      const target = { atFt, speedMph, gradePercent: Number(values['restriction-grade']) };
      restriction.warned ||= warningIsDue(settings, motion, target);
      if (restriction.warned) warnedMph = Math.min(warnedMph, speedMph);
      if (motion.odometerFt >= atFt) ceilingMph = Math.min(ceilingMph, speedMph);
      else if (penaltyIsDue(settings, motion, target, settings.civilPenaltyScale))
        brakeToMph = Math.min(brakeToMph, speedMph);
    }
    return { ceilingMph, warnedMph, brakeToMph };
  }
}
