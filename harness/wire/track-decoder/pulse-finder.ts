import { STEPS_PER_WINDOW } from './carrier-envelope.ts';

export interface Pulse {
  /** Seconds into the recording at which the level passed half of its peak. */
  readonly start: number;
  readonly end: number;
  /** RMS, with full scale at 1. */
  readonly level: number;
  /** The mean level in the pause before it. */
  readonly floor: number;
  /** From the nominal carrier. */
  readonly offsetHz: number;
  /** How much of its level it gains or loses in the half window around an edge. */
  readonly steepness: number;
}

const PICKUP = 0.6;
const DROPOUT = 0.4;
/** Beside a code this many times stronger, thresholds stop following. Lower, they would find noise after each code. */
const LARGEST_STEP = 3;
const EDGE_STEPS = STEPS_PER_WINDOW / 4;
/** An edge in the window hides part of a frequency offset, so edges count only in a pulse that has nothing else. */
const EDGE_WEIGHT = 1e-6;
/** The area that the Hann window moves from inside a square pulse to the pauses beside it. */
const EDGE_LOSS_STEPS = (1 / 4 - 1 / Math.PI ** 2) * STEPS_PER_WINDOW;

/** A stretch with the level above half of its peak. Positions are in steps. */
interface Swell {
  readonly start: number;
  readonly rise: number;
  end: number;
  fall: number;
  pickedUp: boolean;
  area: number;
  weight: number;
  weightedOffsetHz: number;
}

/** Cuts an envelope into pulses. Thresholds follow the peak nearby, so the recording level does not matter. */
export class PulseFinder {
  /** How far it looks either way for the peak, and so how far it runs behind its input. */
  readonly reachSteps: number;
  private readonly levels: Float64Array;
  private readonly offsetsHz: Float64Array;
  private readonly trailingPeaks: Float64Array;
  private count = 0;
  private peak = 0;
  private swell: Swell | undefined;
  private pause = { area: 0, steps: 0 };

  constructor(
    private readonly stepSeconds: number,
    reachSeconds: number,
    private readonly emit: (pulse: Pulse) => void,
  ) {
    this.reachSteps = Math.ceil(reachSeconds / stepSeconds);
    this.levels = new Float64Array(2 * this.reachSteps + 1);
    this.offsetsHz = new Float64Array(this.levels.length);
    this.trailingPeaks = new Float64Array(this.levels.length);
  }

  push(level: number, offsetHz: number): void {
    const newest = this.count++;
    const slot = newest % this.levels.length;
    this.levels[slot] = level;
    this.offsetsHz[slot] = offsetHz;
    const peakAhead = (this.trailingPeaks[slot] = this.trailingPeakAt(newest));
    const step = newest - this.reachSteps;
    if (step < 0) return;
    // The lesser side counts, so that a weak code is still seen right beside a stronger one.
    const peakBehind = this.trailingPeaks[step % this.levels.length] ?? 0;
    this.peak = Math.max(Math.min(peakAhead, peakBehind), Math.max(peakAhead, peakBehind) / LARGEST_STEP);
    this.examine(step);
  }

  /** The highest level in the reach that ends at this step. */
  private trailingPeakAt(step: number): number {
    const earlier = this.trailingPeaks[(step - 1) % this.levels.length] ?? 0;
    const level = this.levelAt(step);
    if (level >= earlier || this.levelAt(step - this.reachSteps - 1) < earlier)
      return Math.max(level, earlier);
    let peak = 0;
    for (let back = 0; back <= this.reachSteps; back++) peak = Math.max(peak, this.levelAt(step - back));
    return peak;
  }

  private examine(step: number): void {
    const level = this.levelAt(step);
    const above = level > this.peak / 2;
    if (above && !this.swell) {
      const start = this.crossingBefore(step);
      const rise = this.changeAround(step);
      this.swell = {
        start,
        rise,
        end: start,
        fall: 0,
        pickedUp: false,
        area: 0,
        weight: 0,
        weightedOffsetHz: 0,
      };
    }
    const { swell } = this;
    if (!swell) {
      this.pause.area += level;
      this.pause.steps++;
      return;
    }
    if (above) {
      swell.pickedUp ||= level > this.peak * PICKUP;
      swell.area += level;
      const weight = level ** 2 * (this.isClearOfEdges(step) ? 1 : EDGE_WEIGHT);
      swell.weight += weight;
      swell.weightedOffsetHz += weight * (this.offsetsHz[step % this.levels.length] ?? 0);
      swell.end = this.crossingBefore(step + 1);
      swell.fall = -this.changeAround(step);
    } else if (!swell.pickedUp || level <= this.peak * DROPOUT) {
      if (swell.pickedUp) this.endPulse(swell);
      this.swell = undefined;
    }
  }

  private endPulse({ start, end, rise, fall, area, weight, weightedOffsetHz }: Swell): void {
    const level = area / Math.max(end - start - EDGE_LOSS_STEPS, STEPS_PER_WINDOW / 3);
    const seconds = (step: number): number => (step + 1 - STEPS_PER_WINDOW / 2) * this.stepSeconds;
    this.emit({
      start: seconds(start),
      end: seconds(end),
      level,
      floor: Math.max(0, this.pause.area - level * EDGE_LOSS_STEPS) / Math.max(1, this.pause.steps),
      offsetHz: weightedOffsetHz / weight,
      steepness: (rise + fall) / 2 / level,
    });
    this.pause = { area: 0, steps: 0 };
  }

  private levelAt(step: number): number {
    return this.levels[step % this.levels.length] ?? 0;
  }

  private isClearOfEdges(step: number): boolean {
    const margin = 1.5 * EDGE_STEPS;
    return Math.min(this.levelAt(step - margin), this.levelAt(step + margin)) > this.peak / 2;
  }

  private changeAround(step: number): number {
    return this.levelAt(step + EDGE_STEPS) - this.levelAt(step - EDGE_STEPS);
  }

  private crossingBefore(step: number): number {
    const share = (this.levelAt(step) - this.peak / 2) / (this.levelAt(step) - this.levelAt(step - 1));
    return share >= 0 && share <= 1 ? step - share : step;
  }
}
