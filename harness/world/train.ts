import { FEET_PER_SECOND_PER_MPH, GRAVITY_FT_PER_S2 } from '../signals/units.ts';

const GRAVITY_MPH_PER_S = GRAVITY_FT_PER_S2 / FEET_PER_SECOND_PER_MPH;

export interface TrainSettings {
  /** On level track, once the brake is fully on. */
  readonly brakeMphPerS: number;
  /** From the brake being called for until the pipe starts to fall. */
  readonly brakeDelaySeconds: number;
  /** For the pipe to fall by a full service reduction. Brake force follows the reduction. */
  readonly buildUpSeconds: number;
  readonly releaseSeconds: number;
  readonly chargedPsi: number;
  readonly fullServicePsi: number;
}

/** Our defaults for a passenger train. They are not any railroad's figures. */
export const DEFAULT_TRAIN: TrainSettings = {
  brakeMphPerS: 2,
  brakeDelaySeconds: 0.5,
  buildUpSeconds: 3,
  releaseSeconds: 3,
  chargedPsi: 110,
  fullServicePsi: 26,
};

/** The motion of one train. Braking cuts the power, as a penalty does. */
export class TrainModel {
  speedMph = 0;
  /** The throttle holds this speed, or gains it at `powerMphPerS`, on any grade. Undefined is coasting. */
  throttleToMph: number | undefined = 0;
  powerMphPerS = 1;
  /** The share of a full service reduction that has been made. */
  private application = 0;
  private calledForSeconds = 0;

  constructor(public settings: TrainSettings = DEFAULT_TRAIN) {}

  get pipePsi(): number {
    return this.settings.chargedPsi - this.application * this.settings.fullServicePsi;
  }

  /** Puts the train at a speed with the brake off, as only a bench can. */
  restart(speedMph: number): void {
    [this.speedMph, this.throttleToMph, this.application] = [speedMph, speedMph, 0];
  }

  /** `gradePercent` is positive uphill. Keep steps to a fraction of the build-up time. */
  step(seconds: number, braking: boolean, gradePercent = 0): void {
    const { brakeMphPerS, brakeDelaySeconds, buildUpSeconds, releaseSeconds } = this.settings;
    const before = this.application;
    let brakeSeconds = seconds;
    if (braking) {
      this.throttleToMph = undefined;
      this.calledForSeconds += seconds;
      brakeSeconds = Math.min(seconds, Math.max(0, this.calledForSeconds - brakeDelaySeconds));
      if (brakeSeconds > 0) this.application = Math.min(1, before + brakeSeconds / buildUpSeconds);
    } else {
      this.calledForSeconds = 0;
      if (seconds > 0) this.application = Math.max(0, before - seconds / releaseSeconds);
    }

    if (this.throttleToMph !== undefined) {
      const most = this.powerMphPerS * seconds;
      this.speedMph += Math.max(-most, Math.min(most, this.throttleToMph - this.speedMph));
      return;
    }
    const fullSeconds = before * (seconds - brakeSeconds) + ((before + this.application) / 2) * brakeSeconds;
    const lostMph = brakeMphPerS * fullSeconds + (GRAVITY_MPH_PER_S * gradePercent * seconds) / 100;
    this.speedMph = Math.max(0, this.speedMph - lostMph);
    // The crew holds a train that has stopped, so that it does not roll away when a brake releases.
    if (this.speedMph === 0) this.throttleToMph = 0;
  }
}
