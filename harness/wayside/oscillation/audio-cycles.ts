import { InputError } from '../../input/input-error.ts';
import { butterworth } from './butterworth.ts';
import { medianStep, peakToPeak, quantile, risingCrossings } from './statistics.ts';

/** A little wider than the carriers, which run from 2100 to 5525 Hz. */
const AUDIO_BAND_HZ = { min: 900, max: 6500 };
const MIN_SAMPLES_A_CYCLE = 12;
const MIN_STEADY_CYCLES = 3;
/** Keying splashes into every frequency, so this many cycles beside each edge are left out. */
const SETTLING_CYCLES = 2;

export interface Cycle {
  /** In samples. */
  readonly start: number;
  /** False for a cycle's worth of the pause between two pulses of the code. */
  readonly keyedOn: boolean;
}

export interface Audio {
  readonly periodSamples: number;
  readonly peakToPeakV: number;
  readonly cycles: readonly Cycle[];
}

function centred(samples: Float32Array): Float32Array {
  const mean = samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
  return samples.map((sample) => sample - mean);
}

/** Finds the track circuit's own audio waveform, and the stretches in which it is steadily on or off. */
export function findAudio(volts: Float32Array, sampleRateHz: number): Audio {
  const corner = Math.min(0.4, AUDIO_BAND_HZ.max / sampleRateHz);
  const audio = centred(butterworth(volts, 'low-pass', corner));
  const crossings = risingCrossings(audio, peakToPeak(audio) / 8);
  const periodSamples = medianStep(crossings);
  const hz = sampleRateHz / periodSamples;
  const spans = crossings.slice(1).map((end, index) => {
    const start = crossings[index] ?? 0;
    const whole = Math.abs((end - start) / periodSamples - 1) < 0.1;
    return { start, size: whole ? peakToPeak(audio.subarray(start, end)) : NaN };
  });
  // The low-pass filter delays what it passes by 0.82 cycles of its corner frequency.
  const delay = 0.82 / corner;
  const isSteady = (index: number, size: number): boolean =>
    spans
      .slice(Math.max(0, index - SETTLING_CYCLES), index + SETTLING_CYCLES)
      .every((other) => Math.abs(other.size / size - 1) < 0.15);
  const steady = spans.filter(
    ({ start, size }, index) => start - delay > periodSamples && isSteady(index, size),
  );
  if (
    !(hz > AUDIO_BAND_HZ.min && hz < AUDIO_BAND_HZ.max) ||
    steady.length < Math.max(MIN_STEADY_CYCLES, spans.length / 3)
  ) {
    const tone = `${AUDIO_BAND_HZ.min} to ${AUDIO_BAND_HZ.max} Hz`;
    throw new InputError(
      `found no steady audio waveform of ${tone}. Capture 10 cycles or more, with the transmitter on`,
    );
  }
  if (periodSamples < MIN_SAMPLES_A_CYCLE) {
    const least = Math.ceil(hz * MIN_SAMPLES_A_CYCLE);
    throw new InputError(
      `${Math.round(sampleRateHz)} samples a second cannot show an oscillation. The least is ${least}`,
    );
  }
  const cycles = steady.map(({ start }) => ({ start: start - delay, keyedOn: true }));
  const margin = (SETTLING_CYCLES + 1) * periodSamples;
  [0, ...crossings].forEach((from, index) => {
    const to = crossings[index] ?? volts.length;
    for (let start = from + margin; start + periodSamples < to - margin; start += periodSamples)
      cycles.push({ start: start - delay, keyedOn: false });
  });
  return {
    periodSamples,
    peakToPeakV: quantile(
      steady.map(({ size }) => size),
      0.5,
    ),
    cycles: cycles.sort((a, b) => a.start - b.start),
  };
}
