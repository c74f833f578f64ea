import { BITS_PER_SECOND, ONE_HZ, ZERO_HZ } from './air-format.ts';

export const STEPS_PER_BIT = 8;
export const STEPS_PER_SECOND = STEPS_PER_BIT * BITS_PER_SECOND;
const CENTRE_HZ = (ONE_HZ + ZERO_HZ) / 2;
/** Takes out offset and most mains hum, and barely touches the tones. */
const HIGH_PASS_HZ = 300;

/** Shifts audio at any rate down by the centre frequency, and averages it into steps of an eighth of a bit. */
export class Baseband {
  private readonly stepsPerSample: number;
  private readonly smoothing: number;
  private readonly turnRe: number;
  private readonly turnIm: number;
  private state = { low: 0, mixRe: 1, mixIm: 0, sumRe: 0, sumIm: 0, filled: 0 };

  constructor(
    sampleRateHz: number,
    private readonly onStep: (re: number, im: number) => void,
  ) {
    this.stepsPerSample = STEPS_PER_SECOND / sampleRateHz;
    this.smoothing = 1 - Math.exp((-2 * Math.PI * HIGH_PASS_HZ) / sampleRateHz);
    this.turnRe = Math.cos((2 * Math.PI * CENTRE_HZ) / sampleRateHz);
    this.turnIm = -Math.sin((2 * Math.PI * CENTRE_HZ) / sampleRateHz);
  }

  push(samples: ArrayLike<number>): void {
    const { stepsPerSample, smoothing, turnRe, turnIm } = this;
    let { low, mixRe, mixIm, sumRe, sumIm, filled } = this.state;
    for (let index = 0; index < samples.length; index++) {
      const sample = samples[index] ?? 0;
      // One NaN in a float recording would otherwise stay in the filter and hide all that follows.
      const level = Number.isFinite(sample) ? sample - low : 0;
      low += level * smoothing;
      const re = level * mixRe;
      const im = level * mixIm;
      const turnedRe = mixRe * turnRe - mixIm * turnIm;
      mixIm = mixRe * turnIm + mixIm * turnRe;
      mixRe = turnedRe;

      let left = stepsPerSample;
      while (filled + left >= 1) {
        const share = 1 - filled;
        this.onStep(sumRe + re * share, sumIm + im * share);
        left -= share;
        sumRe = sumIm = filled = 0;
      }
      sumRe += re * left;
      sumIm += im * left;
      filled += left;
    }
    this.state = { low, mixRe, mixIm, sumRe, sumIm, filled };
  }
}
