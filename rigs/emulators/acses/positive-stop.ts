import type { TelegramValues } from '../../../harness/wire/telegram/format.ts';
import { type Demand, NO_DEMAND } from './civil-speeds.ts';
import { type Motion, penaltyIsDue, type Target, warningIsDue } from './curves.ts';
import type { Fix } from './fix.ts';
import type { SetMessage } from './set-reader.ts';
import type { Settings } from './settings.ts';

/** Two reports of a home signal within this distance are of the same signal. */
const SAME_SIGNAL_FT = 300;
/** The aspects that lead up to a signal at Stop. Any other says that it has cleared. */
const STOP_ASPECTS = ['approach', 'restricting'];

interface Home {
  readonly target: Target;
  /** What the distant signal's set said, or `unknown` if it has not been read. */
  readonly status: unknown;
  /** The odometer at the distant signal, or where the set before put it. */
  readonly distantFt: number;
  /** What the data radio says that the signal shows. */
  shows?: unknown;
  warned: boolean;
  holding: boolean;
}

/** Stops the train at home signals, and lets it go on at restricted speed when that is allowed. */
export class PositiveStop {
  private homes: Home[] = [];
  private stoppedS = 0;
  /** Restricted speed lasts past this place, and then until a signal gives better. */
  private restrictedPastFt: number | undefined;

  constructor(private readonly settings: Settings) {}

  /** The penalty is on for a stop, and nothing but a release of that stop takes it off. */
  get holding(): boolean {
    return this.homes.some(({ holding }) => holding);
  }

  get restricted(): boolean {
    return this.restrictedPastFt !== undefined;
  }

  read({ values, atFt }: SetMessage): void {
    const status = values['home-signal'];
    if (status === 'proceed') this.restrictedPastFt = undefined;
    if (status === 'none' || (status === 'unknown' && !this.settings.missingDistantSetStops)) return;
    const target = {
      atFt: atFt + Number(values['home-distance']),
      speedMph: 0,
      gradePercent: Number(values['home-grade']),
    };
    const distantFt = atFt + (status === 'unknown' ? Number(values['next-set-distance']) : 0);
    // The set before stood in for this one.
    const standIn =
      status === 'unknown' ? undefined : this.homes.findLast((home) => home.status === 'unknown');
    if (standIn) this.forget(standIn);
    this.homes.push({ warned: false, holding: false, ...standIn, target, status, distantFt });
  }

  hear(message: TelegramValues, fix: Fix, odometerFt: number): void {
    if (!this.settings.takesRadioRelease) return;
    for (const home of this.homes) {
      const matches: Record<string, boolean> = {
        track: fix.isOnTrackOf(message),
        direction: fix.isInDirectionOf(message),
        location: Math.abs(fix.odometerAt(message.location) - home.target.atFt) <= SAME_SIGNAL_FT,
        'past-distant': odometerFt >= home.distantFt,
      };
      if (this.settings.radioMatches.every((part) => matches[part])) home.shows = message.message;
    }
  }

  override(): void {
    const home = this.homes.find(({ warned }) => warned);
    if (home && this.stoppedS >= this.settings.overrideAfterS) this.letPass(home);
  }

  acknowledge(): void {
    if (this.settings.acknowledgeReleasesStop && this.stoppedS > 0)
      this.homes = this.homes.filter(({ holding }) => !holding);
  }

  /** `aspect` is undefined with no cab signals. */
  demand(motion: Motion, aspect: string | undefined, elapsedS: number): Demand {
    const { settings } = this;
    this.stoppedS = motion.speedMph > 0 ? 0 : this.stoppedS + elapsedS;
    const cleared = aspect !== undefined && !STOP_ASPECTS.includes(aspect) && settings.aspectReleasesStop;
    if (!settings.overrideNeedsButton) this.override();
    const pastHome = motion.odometerFt > (this.restrictedPastFt ?? Infinity);
    if (cleared || (pastHome && aspect !== undefined && aspect !== 'restricting'))
      this.restrictedPastFt = undefined;

    let { warnedMph, brakeToMph } = NO_DEMAND;
    for (const home of this.homes) {
      const passed = motion.odometerFt > home.target.atFt;
      // Once its set has said proceed, only Restricting says that the signal has dropped.
      const proceeds = home.status === 'proceed' && aspect !== 'restricting' && settings.proceedReleasesStop;
      if (cleared || proceeds) {
        home.warned = home.holding = false;
        if (passed) this.forget(home);
      } else if (home.shows === 'restricting') {
        const target = { ...home.target, speedMph: settings.restrictedMph };
        home.warned ||= warningIsDue(settings, motion, target);
        if (home.warned) warnedMph = Math.min(warnedMph, target.speedMph);
        if (penaltyIsDue(settings, motion, target)) brakeToMph = target.speedMph;
        home.holding = false;
        if (passed) this.letPass(home);
      } else {
        const aim = { ...home.target, atFt: home.target.atFt - settings.stopShortFt };
        home.holding ||= penaltyIsDue(settings, motion, aim);
        home.warned ||= home.holding || warningIsDue(settings, motion, home.target);
        if (home.warned) warnedMph = 0;
        const stopped = motion.speedMph === 0 || !settings.stopAndProceedNeedsStop;
        if (home.shows === 'stop-and-proceed' && home.warned && stopped) this.letPass(home);
      }
    }
    const ceilingMph = this.restricted ? settings.restrictedMph : Infinity;
    return { ceilingMph, warnedMph: Math.min(warnedMph, ceilingMph), brakeToMph };
  }

  private letPass(home: Home): void {
    this.restrictedPastFt = home.target.atFt;
    this.forget(home);
  }

  private forget(home: Home): void {
    this.homes = this.homes.filter((other) => other !== home);
  }
}
