import type { Demand } from './civil-speeds.ts';
import type { Settings } from './settings.ts';

interface Situation extends Demand {
  readonly speedMph: number;
  readonly elapsedS: number;
  /** The crew is braking. That holds off the penalty for a ceiling, and never for a curve. */
  readonly suppressed: boolean;
  /** Past a stop, where the crew must keep acknowledging. */
  readonly restricted: boolean;
}

/** The alarm, its timers and the penalty. */
export class Enforcer {
  /** Time left to acknowledge, while an alarm waits for it. */
  private graceS: number | undefined;
  private overspeedS: number | undefined;
  private unattendedS = 0;
  /** While the penalty is on, the speed at which it may be released. */
  private releaseMph: number | undefined;

  constructor(private readonly settings: Settings) {}

  get alarm(): boolean {
    return this.graceS !== undefined || this.overspeedS !== undefined;
  }

  get penalty(): boolean {
    return this.releaseMph !== undefined;
  }

  sound(withinS = this.settings.acknowledgeWithinS): void {
    this.graceS = Math.min(this.graceS ?? Infinity, withinS);
  }

  acknowledge(speedMph: number): void {
    this.graceS = undefined;
    this.unattendedS = 0;
    if (speedMph <= (this.releaseMph ?? 0) + this.settings.releaseMarginMph) this.releaseMph = undefined;
  }

  step({ speedMph, elapsedS, ceilingMph, warnedMph, brakeToMph, suppressed, restricted }: Situation): void {
    const { settings } = this;
    if (brakeToMph < Infinity) this.applyUntil(brakeToMph);

    if (speedMph < ceilingMph + settings.overspeedMarginMph) this.overspeedS = undefined;
    else this.overspeedS = (this.overspeedS ?? 0) + (suppressed ? 0 : elapsedS);
    if ((this.overspeedS ?? 0) >= settings.overspeedDelayS) this.applyUntil(ceilingMph);

    this.unattendedS = restricted && speedMph > 0 ? this.unattendedS + elapsedS : 0;
    if (this.unattendedS >= settings.reminderAfterS) this.sound(settings.reminderWithinS);

    if (this.graceS !== undefined) this.graceS -= elapsedS;
    if ((this.graceS ?? 1) <= 0) this.applyUntil(Math.min(ceilingMph, warnedMph));
  }

  private applyUntil(speedMph: number): void {
    this.releaseMph = Math.min(this.releaseMph ?? Infinity, speedMph);
  }
}
