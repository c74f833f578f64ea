import type { Audio } from './audio-cycles.ts';
import { butterworth } from './butterworth.ts';
import { meanProduct, peakToPeak, risingCrossings } from './statistics.ts';

export const ANGLES = 24;
const MIN_SLICE_SAMPLES = 4;
/** Above the low harmonics of the audio waveform, and above a speed command that shares its transmitter. */
const FILTER_CORNER = { harmonic: 5, minHz: 12_000, maxShareOfRate: 0.3 };

/** How thick the trace is over one angle of one audio cycle. */
export interface Slice {
  readonly start: number;
  readonly angle: number;
  readonly keyedOn: boolean;
  /** Peak to peak, of a sine with this slice's power. Noise and sparse samples disturb it little. */
  readonly thicknessV: number;
  readonly peakToPeakV: number;
}

/** The capture without its audio waveform. */
export function fastPart(volts: Float32Array, sampleRateHz: number, { periodSamples }: Audio): Float32Array {
  const { harmonic, minHz, maxShareOfRate } = FILTER_CORNER;
  const corner = Math.min(maxShareOfRate, Math.max(harmonic / periodSamples, minHz / sampleRateHz));
  return butterworth(volts, 'high-pass', corner);
}

export function slicesOf(fast: Float32Array, { cycles, periodSamples }: Audio): Slice[] {
  const width = Math.max(MIN_SLICE_SAMPLES, periodSamples / ANGLES);
  return cycles.flatMap((cycle) =>
    Array.from({ length: ANGLES }, (_, angle) => {
      const start = cycle.start + (angle * periodSamples) / ANGLES;
      const samples = fast.subarray(start, start + width);
      const thicknessV = Math.sqrt(8 * meanProduct(samples));
      return { start, angle, keyedOn: cycle.keyedOn, thicknessV, peakToPeakV: peakToPeak(samples) };
    }),
  );
}

/** The frequency of a continuous oscillation, in cycles a sample. Undefined for noise, which soon forgets its phase. */
export function steadyFrequency(fast: Float32Array): number | undefined {
  const power = meanProduct(fast);
  const crossings = risingCrossings(fast, Math.sqrt(power) / 4);
  const period = ((crossings.at(-1) ?? 0) - (crossings[0] ?? 0)) / (crossings.length - 1);
  const lags = Array.from({ length: 12 }, (_, step) =>
    Math.round(period * 4 + step * Math.max(1, period / 12)),
  );
  return lags.some((lag) => meanProduct(fast, lag) > power / 2) ? 1 / period : undefined;
}
