import type { SignalInfo } from './signal.ts';

/** A boolean that the bench drives, and leaves off. `on` and `off` word its changes. */
export function control(meaning: string, on: string, off: string): SignalInfo {
  return { direction: 'output', type: 'boolean', meaning, rest: false, says: { true: on, false: off } };
}

/** A boolean that the bench watches. */
export function indication(meaning: string, on: string, off: string): SignalInfo {
  return { direction: 'input', type: 'boolean', meaning, says: { true: on, false: off } };
}
