/** A defect is a change to one of these. */
export const SOUND_ALERTER = {
  mphSeconds: 2400,
  thresholdMph: 20,
  slowTimeoutMs: 120_000,
  timeoutErrorMs: 0,
  /** Otherwise the timeout is worked out once, at each restart. */
  followsSpeed: false,
  lightBeforeSoundMs: 10_000,
  soundBeforePenaltyMs: 10_000,
  silencedByPenalty: true,
  /** A change of these either way restarts the timer. */
  switches: ['alerter.manual.generatorField'],
  handles: ['alerter.manual.throttle', 'alerter.manual.dynamicBrake', 'alerter.manual.reverser'],
  noticesHandlesMovedDown: true,
  /** These restart it as they come on, so one that is wedged does so only once. */
  buttons: ['alerter.manual.reset', 'alerter.manual.horn', 'alerter.manual.bailOff', 'alerter.manual.sand'],
};

export type AlerterSettings = typeof SOUND_ALERTER;
