import { FEET_PER_SECOND_PER_MPH } from '../../../harness/signals/units.ts';
import { DEFAULT_TRAIN, TrainModel, type TrainSettings } from '../../../harness/world/train.ts';

/** From NTSB RAR-10/02: the rear of train 214 came into full view this far off. */
export const SIGHT_FT = 470;
const PROMPT_IMPACT_MPH = 24;
/** The report's second case. */
export const REACTION_SECONDS = 3;
/** Assumed: the train had reached the speed that it was being sent. */
const APPROACH_MPH = 55;
const STEP_SECONDS = 0.01;

/** The report gives no build-up time, so we take none, and the rate is the only thing fitted. */
function braking(brakeMphPerS: number): TrainSettings {
  return { ...DEFAULT_TRAIN, brakeMphPerS, brakeDelaySeconds: 0, buildUpSeconds: 0 };
}

export function impactMph(settings: TrainSettings, reactionSeconds: number): number {
  const model = new TrainModel(settings);
  model.restart(APPROACH_MPH);
  for (let [runFt, seconds] = [0, 0]; runFt < SIGHT_FT && model.speedMph > 0; seconds += STEP_SECONDS) {
    model.step(STEP_SECONDS, seconds >= reactionSeconds);
    runFt += model.speedMph * FEET_PER_SECOND_PER_MPH * STEP_SECONDS;
  }
  return model.speedMph;
}

/** The emergency brake that gives the report's 24 mph when it is applied on sight. */
export function fitEmergencyBrake(): TrainSettings {
  let [weakMphPerS, strongMphPerS] = [0, 10];
  while (strongMphPerS - weakMphPerS > 0.001) {
    const tried = (weakMphPerS + strongMphPerS) / 2;
    if (impactMph(braking(tried), 0) > PROMPT_IMPACT_MPH) weakMphPerS = tried;
    else strongMphPerS = tried;
  }
  return braking(strongMphPerS);
}
