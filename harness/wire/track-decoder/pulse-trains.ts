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
const SHORTEST = { quiet: { pulses: 3, seconds: 0.9 }, noisy: { pulses: 5, seconds: 3 } };
const CUT_SHORT = 0.9;

const widthOf = (pulse: Pulse): number => pulse.end - pulse.start;

/** Pulses that keep time with each other. Only totals are held, so its length costs no memory. */
class Run {
  private count = 0;
  last: Pulse;
  private readonly total = { width: 0, level: 0, floor: 0, offsetHz: 0, steepness: 0 };

  constructor(
    private readonly first: Pulse,
    private readonly before: Pulse | undefined,
  ) {
    this.last = first;
    this.add(first);
  }

  add(pulse: Pulse): void {
    this.count++;
    this.last = pulse;
    this.total.width += widthOf(pulse);
    this.total.level += pulse.level;
    if (pulse !== this.first) this.total.floor += pulse.floor;
    this.total.offsetHz += pulse.offsetHz;
    this.total.steepness += pulse.steepness;
  }

  fits(pulse: Pulse): boolean {
    const { first, last, count } = this;
    const interval = pulse.start - last.start;
    const period = count > 1 ? (last.start - first.start) / (count - 1) : interval;
    return (
      Math.abs(interval - period) <= START_SLACK * period &&
      Math.abs(widthOf(pulse) - this.total.width / count) <=
        WIDTH_SLACK * Math.min(period, 4 * widthOf(pulse))
    );
  }

  /** A change of code, or either end of a recording, may cut or stretch the pulses at the ends of a run. */
  train(after: Pulse | undefined): Train | undefined {
    const { first, last, before, count, total } = this;
    const shortest =
      SHORTEST[total.floor / (count - 1) < (QUIET_FLOOR * total.level) / count ? 'quiet' : 'noisy'];
    if (count < shortest.pulses || last.end - first.start < shortest.seconds) return undefined;
    const width = (total.width - widthOf(first) - widthOf(last)) / (count - 2);
    const period = (last.start - first.end + width) / (count - 1);
    const continues = (pulse: Pulse, interval: number): boolean =>
      pulse.level > total.level / count / 4 && Math.abs(interval - period) <= START_SLACK * period;
    const final = after && continues(after, after.start - last.start) ? after : last;
    return {
      from:
        before && continues(before, first.end - before.end)
          ? Math.max(before.start, before.end - width)
          : first.start,
      to: widthOf(final) < CUT_SHORT * width ? final.end : final.start + period,
      ratePpm: 60 / period,
      dutyPercent: (100 * width) / period,
      level: total.level / count,
      offsetHz: total.offsetHz / count,
      steepness: total.steepness / count,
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
