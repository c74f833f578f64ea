import { findAudio } from './audio-cycles.ts';
import { quantile } from './statistics.ts';
import { ANGLES, fastPart, type Slice, slicesOf, steadyFrequency } from './thickness.ts';

/** Procedure T163, as NTSB RAR-10/02 gives it. We take it as peak to peak, which is the cautious reading. */
export const ACTION_LEVEL_V = 0.4;
/** T163 is judged by eye. These are our defaults for the least thickening that counts. */
const VISIBLE = { shareOfAudio: 0.02, alwaysV: 0.1 };
/** Noise passes so many standard deviations about once in a million slices. */
const NOISE_DEVIATIONS = 8;
/** How much thicker than the transmitter's own burst a slice must be, to hold something else as well. */
const ABOVE_LOCAL_BURST = 1.3;
const MIN_BURSTS = 2;

export interface Oscillation {
  readonly type: 1 | 2 | 3 | 4;
  /** Peak to peak, of the oscillation that gives the type. */
  readonly amplitudeV: number;
  /** Of a type 2 oscillation. */
  readonly frequencyHz?: number;
  readonly audioHz: number;
  /** Null if the trace is too thick to tell. */
  readonly action: boolean | null;
}

/** Runs of slices that follow one another. */
function burstsOf(slices: readonly Slice[], periodSamples: number): Slice[][] {
  const bursts: Slice[][] = [];
  for (const slice of slices) {
    const burst = bursts.at(-1);
    if (burst && slice.start - (burst.at(-1)?.start ?? 0) < (2.5 * periodSamples) / ANGLES) burst.push(slice);
    else bursts.push([slice]);
  }
  return bursts;
}

/** Whether bursts keep to one angle of the waveform, or to that and the opposite one. */
function keepTheirAngle(bursts: readonly Slice[][]): boolean {
  if (bursts.some((burst) => burst.some(({ keyedOn }) => !keyedOn))) return false;
  const doubled = bursts.map((burst) => (4 * Math.PI * ((burst[0]?.angle ?? 0) + burst.length / 2)) / ANGLES);
  const sum = (part: (radians: number) => number): number =>
    doubled.reduce((total, one) => total + part(one), 0);
  return Math.hypot(sum(Math.cos), sum(Math.sin)) > 0.95 * bursts.length;
}

/** The thickness that is always there, and the least that stands out from it. */
function backgroundOf(
  slices: readonly Slice[],
  visibleV: number,
): { floor: Omit<Slice, 'start' | 'angle' | 'keyedOn'>; standsOutV: number } {
  const thicknesses = slices.map(({ thicknessV }) => thicknessV);
  // Low quantiles, because bursts may cover most of the trace. These two lie one standard deviation apart.
  const floorV = quantile(thicknesses, 0.25);
  const deviationV = floorV - quantile(thicknesses, 0.05);
  return {
    floor: {
      thicknessV: floorV,
      peakToPeakV: quantile(
        slices.map(({ peakToPeakV }) => peakToPeakV),
        0.25,
      ),
    },
    standsOutV: Math.max(floorV + NOISE_DEVIATIONS * deviationV, 1.05 * floorV, Math.hypot(floorV, visibleV)),
  };
}

/** Sorts a scope capture into the four types of WMATA's procedure T163. Where several are present, the highest wins. */
export function classifyOscillation(volts: Float32Array, sampleRateHz: number): Oscillation {
  const audio = findAudio(volts, sampleRateHz);
  const fast = fastPart(volts, sampleRateHz, audio);
  const slices = slicesOf(fast, audio);
  const keyedOn = slices.filter((slice) => slice.keyedOn);
  const visibleV = Math.min(VISIBLE.alwaysV, VISIBLE.shareOfAudio * audio.peakToPeakV);
  const { floor, standsOutV } = backgroundOf(keyedOn, visibleV);

  const aboveFloorV = (thicknessV: number): number =>
    Math.sqrt(Math.max(0, thicknessV ** 2 - floor.thicknessV ** 2));
  const amplitudeOf = (slice: Slice): number =>
    Math.max(slice.peakToPeakV - floor.peakToPeakV, aboveFloorV(slice.thicknessV));
  /** The level must "remain", so it is the one that a quarter of the bursts reach, and never that of a lone spike. */
  const levelOf = (some: readonly Slice[]): number =>
    quantile(
      burstsOf(some, audio.periodSamples).map((burst) =>
        burst.reduce((most, slice) => Math.max(most, amplitudeOf(slice)), 0),
      ),
      0.75,
    );

  const alwaysV = Array.from({ length: ANGLES }, (_, angle) =>
    quantile(
      keyedOn.filter((slice) => slice.angle === angle).map(({ thicknessV }) => thicknessV),
      0.25,
    ),
  );
  const localLimitsV = alwaysV.map((_, angle) => {
    const nearbyV = Math.max(...[-1, 0, 1].map((step) => alwaysV.at((angle + step) % ANGLES) ?? 0));
    return nearbyV > standsOutV ? ABOVE_LOCAL_BURST * nearbyV : 0;
  });
  const thick = slices.filter(({ thicknessV }) => thicknessV > standsOutV);
  const stray = thick.filter(
    (slice) => !slice.keyedOn || slice.thicknessV > (localLimitsV[slice.angle] ?? 0),
  );
  const strayBursts = burstsOf(stray, audio.periodSamples);
  const repeats = strayBursts.length >= MIN_BURSTS;

  const masked =
    aboveFloorV(standsOutV) > ACTION_LEVEL_V || localLimitsV.every((v) => aboveFloorV(v) > ACTION_LEVEL_V);
  const common = { audioHz: sampleRateHz / audio.periodSamples, action: masked ? null : false };
  if (repeats && !keepTheirAngle(strayBursts)) {
    const amplitudeV = levelOf(stray);
    return { type: 4, amplitudeV, ...common, action: amplitudeV > ACTION_LEVEL_V || common.action };
  }
  // A lone burst proves nothing, and nor do bursts that skip cycles: another carrier can seem locked for a while.
  if (stray.some((slice) => amplitudeOf(slice) > ACTION_LEVEL_V)) common.action = null;
  if (repeats || localLimitsV.some(Boolean)) return { type: 3, amplitudeV: levelOf(thick), ...common };

  const amplitudeV = quantile(
    keyedOn.map(({ thicknessV }) => thicknessV),
    0.5,
  );
  const from = keyedOn[0]?.start ?? 0;
  const frequency =
    amplitudeV > visibleV ? steadyFrequency(fast.subarray(from, from + 3 * audio.periodSamples)) : undefined;
  if (frequency === undefined) return { type: 1, amplitudeV: 0, ...common };
  return { type: 2, amplitudeV, frequencyHz: frequency * sampleRateHz, ...common };
}
