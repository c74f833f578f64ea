import { gaussian, type Random, seededRandom } from '../signals/random.ts';
import type { Channel, Interference, Tone, TrackCode } from './track-code.ts';

/** The band that `Interference.noiseA` is stated for. */
const NOISE_BAND_HZ = 1000;

/** A sine that has run since sample 0, so its phase does not depend on when it is switched on. */
class Oscillator {
  private readonly cyclesPerSample: number;
  private readonly peakA: number;
  private readonly feedback: number;

  constructor({ hz, currentA }: Tone, sampleRateHz: number) {
    if (!(hz > 0 && hz < sampleRateHz / 2))
      throw new RangeError(`${hz} Hz cannot be made with ${sampleRateHz} samples a second`);
    this.cyclesPerSample = hz / sampleRateHz;
    this.peakA = currentA * Math.SQRT2;
    this.feedback = 2 * Math.cos(2 * Math.PI * this.cyclesPerSample);
  }

  /** Adds itself to `samples[from…to)`. `origin` is the number of `samples[0]` in the whole stream. */
  add(samples: Float32Array, origin: number, from: number, to: number): void {
    const cycles = (origin + from) * this.cyclesPerSample;
    const phase = cycles - Math.floor(cycles);
    let before = this.peakA * Math.sin(2 * Math.PI * (phase - this.cyclesPerSample));
    let value = this.peakA * Math.sin(2 * Math.PI * phase);
    for (let index = from; index < to; index++) {
      samples[index] = (samples[index] ?? 0) + value;
      const next = this.feedback * value - before;
      before = value;
      value = next;
    }
  }
}

interface KeyedCarrier {
  readonly oscillator: Oscillator;
  readonly ratePpm: number;
  /** The sample at which the first pulse at this rate began. */
  readonly start: number;
  readonly periodSamples: number;
  readonly pulseSamples: number;
}

/**
 * Rail current in amperes, block by block. A new code rate begins with a pulse. A rate that is already in the
 * rails keeps its rhythm, and carriers at one rate are keyed in step, as by one code transmitter.
 */
export class TrackWaveform {
  private position = 0;
  private keyed: readonly KeyedCarrier[] = [];
  private steady: readonly Oscillator[] = [];
  private noise: { readonly seed: number; readonly random: Random } | undefined;
  private noiseRmsA = 0;

  constructor(readonly sampleRateHz: number) {}

  /** Takes effect at the next sample. Throws `RangeError` for a frequency that the sample rate cannot hold. */
  set({ channels, interference }: TrackCode): void {
    const unkeyed = channels
      .filter(({ ratePpm }) => ratePpm === 0)
      .map(({ carrierHz, currentA }) => ({ hz: carrierHz, currentA }));
    const steady = [...unkeyed, ...(interference?.tones ?? [])].map(
      (tone) => new Oscillator(tone, this.sampleRateHz),
    );
    this.keyed = channels.filter(({ ratePpm }) => ratePpm > 0).map((channel) => this.key(channel));
    this.steady = steady;
    this.noiseRmsA = wholeNoiseA(interference, this.sampleRateHz);
    if (interference?.seed !== this.noise?.seed)
      this.noise = interference && { seed: interference.seed, random: seededRandom(interference.seed) };
  }

  /** Overwrites `samples` with the next stretch of the waveform. */
  fill(samples: Float32Array): void {
    samples.fill(0);
    for (const carrier of this.keyed) this.addPulses(samples, carrier);
    for (const oscillator of this.steady) oscillator.add(samples, this.position, 0, samples.length);
    if (this.noise && this.noiseRmsA > 0) {
      for (let index = 0; index < samples.length; index++)
        samples[index] = (samples[index] ?? 0) + this.noiseRmsA * gaussian(this.noise.random);
    }
    this.position += samples.length;
  }

  private key({ carrierHz, ratePpm, dutyPercent, currentA }: Channel): KeyedCarrier {
    const periodSamples = (this.sampleRateHz * 60) / ratePpm;
    return {
      oscillator: new Oscillator({ hz: carrierHz, currentA }, this.sampleRateHz),
      ratePpm,
      start: this.keyed.find((running) => running.ratePpm === ratePpm)?.start ?? this.position,
      periodSamples,
      pulseSamples: (periodSamples * dutyPercent) / 100,
    };
  }

  private addPulses(samples: Float32Array, carrier: KeyedCarrier): void {
    const { oscillator, periodSamples, pulseSamples } = carrier;
    const elapsed = this.position - carrier.start;
    for (let pulse = Math.floor(elapsed / periodSamples); ; pulse++) {
      const from = Math.max(0, Math.ceil(pulse * periodSamples) - elapsed);
      if (from >= samples.length) return;
      const to = Math.min(samples.length, Math.ceil(pulse * periodSamples + pulseSamples) - elapsed);
      if (to > from) oscillator.add(samples, this.position, from, to);
    }
  }
}

/** The most that a code's current can reach, taking noise to five standard deviations. */
export function peakCurrentA({ channels, interference }: TrackCode, sampleRateHz: number): number {
  const sinesA = [...channels, ...(interference?.tones ?? [])].reduce(
    (sum, { currentA }) => sum + currentA,
    0,
  );
  return sinesA * Math.SQRT2 + 5 * wholeNoiseA(interference, sampleRateHz);
}

function wholeNoiseA(interference: Interference | undefined, sampleRateHz: number): number {
  return (interference?.noiseA ?? 0) * Math.sqrt(sampleRateHz / 2 / NOISE_BAND_HZ);
}
