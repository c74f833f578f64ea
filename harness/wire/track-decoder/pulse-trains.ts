import type { Pulse } from './pulse-finder.ts';

/** A stretch in which one carrier keeps one rhythm, or is steady. */
export interface Train extends Pick<Pulse, 'level' | 'offsetHz' | 'steepness'> {
  readonly from: number;
  readonly to: number;
  /** 0 for a steady carrier. */
  readonly ratePpm: number;
  readonly dutyPercent: number;
}

/** How far a pulse's start, and its width, may stray from the rhythm so far, in periods. */
const START_SLACK = 0.1;
const WIDTH_SLACK = 0.15;
/** Noise falls into a rhythm by chance, but its pauses are not quiet. A run like that must last longer. */
const QUIET_FLOOR = 0.15;
const SHORTEST = { quiet: { pulses: 3, seconds: 0.75 }, noisy: { pulses: 5, seconds: 3 } };
/** A last pulse under this share of the width was ended by the change itself. */
const CUT_SHORT = 0.9;

const widthOf = (pulse: Pulse): number => pulse.end - pulse.start;

/**
 * Pulses that keep time with each other. Only totals are held, so its length costs no memory. A change of code, or
 * an end of the recording, may cut or stretch the first and last pulse, so the totals leave those out.
 */
class Run {
  last: Pulse;
  private count = 1;
  private readonly total = { width: 0, level: 0, floor: 0, offsetHz: 0, steepness: 0 };

  constructor(
    private readonly first: Pulse,
    private readonly before: Pulse | undefined,
  ) {
    this.last = first;
  }

  add(pulse: Pulse): void {
    const { last, total } = this;
    this.last = pulse;
    if (this.count++ === 1) return;
    total.width += widthOf(last);
    total.level += last.level;
    total.floor += last.floor;
    total.offsetHz += last.offsetHz;
    total.steepness += last.steepness;
  }

  fits(pulse: Pulse): boolean {
    const { first, last, count, total } = this;
    const interval = pulse.start - last.start;
    const period = count > 1 ? (last.start - first.start) / (count - 1) : interval;
    const width = (total.width + widthOf(last)) / Math.max(1, count - 1);
    return (
      Math.abs(interval - period) <= START_SLACK * period &&
      Math.abs(widthOf(pulse) - width) <= WIDTH_SLACK * Math.min(period, 4 * widthOf(pulse))
    );
  }

  /** It takes in an odd pulse on either side that keeps its time. */
  train(after: Pulse | undefined): Train | undefined {
    const { first, last, before, count, total } = this;
    const mean = (key: keyof typeof total): number => total[key] / (count - 2);
    const [width, level] = [mean('width'), mean('level')];
    const shortest = SHORTEST[mean('floor') < QUIET_FLOOR * level ? 'quiet' : 'noisy'];
    if (count < shortest.pulses || last.end - first.start < shortest.seconds) return undefined;

    const period = (last.start - first.end + width) / (count - 1);
    const continues = (pulse: Pulse, interval: number): boolean =>
      pulse.level > level / 4 && Math.abs(interval - period) <= START_SLACK * period;
    const opening = before && continues(before, first.end - before.end) ? before : first;
    const closing = after && continues(after, after.start - last.start) ? after : last;
    return {
      from: Math.max(opening.start, opening.end - width),
      to: widthOf(closing) < CUT_SHORT * width ? closing.end : closing.start + period,
      ratePpm: 60 / period,
      dutyPercent: (100 * width) / period,
      level,
      offsetHz: mean('offsetHz'),
      steepness: mean('steepness'),
    };
  }
}

/** Groups one carrier's pulses into trains that do not overlap. Pulses with no rhythm are left out. */
export class PulseTrains {
  private readonly trains: Train[] = [];
  private run: Run | undefined;
  private previous: Pulse | undefined;
  private beforePrevious: Pulse | undefined;

  /** A pulse longer than `steadySeconds` is a steady carrier. */
  constructor(private readonly steadySeconds: number) {}

  push(pulse: Pulse): void {
    if (widthOf(pulse) > this.steadySeconds) {
      this.endRun(pulse);
      this.keep({ ...pulse, from: pulse.start, to: pulse.end, ratePpm: 0, dutyPercent: 100 });
    } else {
      if (this.run && !this.run.fits(pulse)) {
        // The pulse that seemed to end one rhythm may have begun the next.
        const { last } = this.run;
        this.endRun(pulse);
        this.run = new Run(last, this.beforePrevious);
      }
      if (this.run?.fits(pulse)) this.run.add(pulse);
      else this.run = new Run(pulse, this.previous);
    }
    this.beforePrevious = this.previous;
    this.previous = pulse;
  }

  finish(): readonly Train[] {
    this.endRun(undefined);
    return this.trains;
  }

  private endRun(after: Pulse | undefined): void {
    const train = this.run?.train(after);
    this.run = undefined;
    if (!train) return;
    this.keep(train);
    // These pulses are explained, so the next train does not reach back over them.
    this.previous = this.beforePrevious = undefined;
  }

  private keep(train: Train): void {
    const earlier = this.trains.pop();
    if (earlier) this.trains.push({ ...earlier, to: Math.min(earlier.to, train.from) });
    this.trains.push(train);
  }
}
