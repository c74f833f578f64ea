import type { Tone } from './track-code.ts';

const HIGHEST_HARMONIC_HZ = 300;

/**
 * Traction return current: the fundamental and every harmonic up to 300 Hz, each at `currentA`, which is harsher
 * than a real spectrum. 25 Hz lands on 100 and 250 Hz, and 60 Hz on 240 Hz.
 */
export function tractionHarmonics(fundamentalHz: number, currentA: number): Tone[] {
  const count = Math.max(1, Math.floor(HIGHEST_HARMONIC_HZ / fundamentalHz));
  return Array.from({ length: count }, (_, index) => ({ hz: fundamentalHz * (index + 1), currentA }));
}

/** Two steady tones of `currentA` each, either side of a carrier, whose sum swells and fades at a code rate. */
export function beatingTones(carrierHz: number, ratePpm: number, currentA: number): Tone[] {
  const beatHz = ratePpm / 60;
  return [-beatHz / 2, beatHz / 2].map((offsetHz) => ({ hz: carrierHz + offsetHz, currentA }));
}
