import { STEPS_PER_BIT } from './baseband.ts';

/** A power of two, and more than the steps from a front unit's preamble to the end of its last block. */
const KEPT_STEPS = 4096;
const WRAP = KEPT_STEPS - 1;

// Against the centre frequency, a 0 gains a quarter turn over its bit and a 1 loses as much.
const ANGLES = Array.from(
  { length: STEPS_PER_BIT },
  (_, step) => ((step + 0.5) / STEPS_PER_BIT) * (Math.PI / 2),
);
const COS = Float64Array.from(ANGLES, Math.cos);
const SIN = Float64Array.from(ANGLES, Math.sin);

/** How well a bit starting at each recent step matches each tone, with the phase that it starts at. */
export class ToneHistory {
  /** Bits that start before this step have been heard whole. */
  length = 1 - STEPS_PER_BIT;
  private readonly stepRe = new Float64Array(STEPS_PER_BIT);
  private readonly stepIm = new Float64Array(STEPS_PER_BIT);
  private readonly matchRe = new Float64Array(2 * KEPT_STEPS);
  private readonly matchIm = new Float64Array(2 * KEPT_STEPS);
  private readonly leanings = new Float64Array(KEPT_STEPS);

  add(re: number, im: number): void {
    const start = this.length++ & WRAP;
    this.stepRe[(start + STEPS_PER_BIT - 1) % STEPS_PER_BIT] = re;
    this.stepIm[(start + STEPS_PER_BIT - 1) % STEPS_PER_BIT] = im;
    let reCos = 0;
    let reSin = 0;
    let imCos = 0;
    let imSin = 0;
    for (let step = 0; step < STEPS_PER_BIT; step++) {
      const stepRe = this.stepRe[(start + step) % STEPS_PER_BIT] ?? 0;
      const stepIm = this.stepIm[(start + step) % STEPS_PER_BIT] ?? 0;
      reCos += stepRe * (COS[step] ?? 0);
      reSin += stepRe * (SIN[step] ?? 0);
      imCos += stepIm * (COS[step] ?? 0);
      imSin += stepIm * (SIN[step] ?? 0);
    }
    const zero = this.keep(2 * start, reCos + imSin, imCos - reSin);
    const one = this.keep(2 * start + 1, reCos - imSin, imCos + reSin);
    this.leanings[start] = one + zero > 0 ? (one - zero) / (one + zero) : 0;
  }

  re(step: number, bit: number): number {
    return this.matchRe[2 * (step & WRAP) + bit] ?? 0;
  }

  im(step: number, bit: number): number {
    return this.matchIm[2 * (step & WRAP) + bit] ?? 0;
  }

  /** What this bit alone suggests, at any loudness: about 0.4 for a clean 1 and -0.4 for a clean 0. */
  leaning(step: number): number {
    return this.leanings[step & WRAP] ?? 0;
  }

  /** Stores a match and gives its power. */
  private keep(slot: number, re: number, im: number): number {
    this.matchRe[slot] = re;
    this.matchIm[slot] = im;
    return re * re + im * im;
  }
}
