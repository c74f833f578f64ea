import type { Bits } from '../bits.ts';
import type { ToneHistory } from './tone-history.ts';

/** How much of the phase reference outlives each bit. More resists noise; less follows a mistuned sender. */
const MEMORY = 0.75;

interface Path {
  readonly bit: number;
  readonly before?: Path;
  /** The phase that the next bit should start at, if this path is right. */
  readonly re: number;
  readonly im: number;
  readonly strength: number;
  readonly score: number;
}

export interface Timing {
  readonly firstStep: number;
  readonly stepsPerBit: number;
}

function extend(path: Path, bit: number, tones: ToneHistory, step: number): Path {
  const re = path.re * MEMORY + tones.re(step, bit);
  const im = path.im * MEMORY + tones.im(step, bit);
  const strength = Math.sqrt(re * re + im * im);
  const turn = bit === 1 ? -1 : 1;
  const score = path.score + strength - path.strength * MEMORY;
  return { bit, before: path, re: -im * turn, im: re * turn, strength, score };
}

function better(a: Path, b: Path): Path {
  return a.score >= b.score ? a : b;
}

/** A Viterbi search that keeps the best path for each value of the last two bits. */
function bestPath(tones: ToneHistory, { firstStep, stepsPerBit }: Timing, count: number): Path {
  const start: Path = { bit: 0, re: 0, im: 0, strength: 0, score: 0 };
  let [ends00, ends01, ends10, ends11] = [start, start, start, start];
  for (let index = 0; index < count; index++) {
    const step = Math.round(firstStep + index * stepsPerBit);
    const next00 = better(extend(ends00, 0, tones, step), extend(ends10, 0, tones, step));
    const next01 = better(extend(ends00, 1, tones, step), extend(ends10, 1, tones, step));
    ends10 = better(extend(ends01, 0, tones, step), extend(ends11, 0, tones, step));
    ends11 = better(extend(ends01, 1, tones, step), extend(ends11, 1, tones, step));
    ends00 = next00;
    ends01 = next01;
  }
  return [ends00, ends01, ends10, ends11].reduce(better);
}

/**
 * The `count` bits that best explain the audio, under the best of `timings`. The tones are too close to tell
 * apart well in one bit, but the phase runs on from bit to bit, so a wrong bit leaves those after it half a
 * turn out. The check bits play no part here, which leaves them their whole power to refuse a frame.
 */
export function likeliestBits(tones: ToneHistory, timings: readonly Timing[], count: number): Bits {
  let bits = '';
  let path = timings.map((timing) => bestPath(tones, timing, count)).reduce(better);
  for (; path.before; path = path.before) bits = String(path.bit) + bits;
  return bits;
}
