import type { Interval, Window } from '../../../harness/signals/window.ts';
import type { Clock } from '../../../harness/time/clock.ts';

/** For the rounding of both clocks to microseconds. */
const ROUNDING_MS = 0.003;
/** Long enough to read every frame that was stamped before the wall clock was set. */
const DOUBT_MS = 1000;

/** Puts the kernel's stamps, which are on the wall clock, onto the bench's clock. */
export class StampReader {
  /** The wall clock less ours. It changes only when the wall clock is set, so each look narrows it. */
  private offset: Interval;
  private doubt: (Interval & { untilMs: number }) | undefined;
  private floorMs: number;

  constructor(
    private readonly clock: Clock,
    private readonly wallClockMs: () => number,
  ) {
    this.floorMs = clock.now();
    this.offset = this.look();
  }

  /** When the frame that is being read reached the kernel. With no stamp, that is any time since the last frame. */
  windowOf(stampMs: number | undefined): Window {
    const offset = this.currentOffset();
    const nowMs = this.clock.now();
    if (stampMs === undefined) return { earliest: this.floorMs, latest: nowMs };
    const bounded = (atMs: number): number =>
      Math.min(nowMs, Math.max(this.floorMs, Math.round(atMs * 1000) / 1000));
    const window = { earliest: bounded(stampMs - offset.max), latest: bounded(stampMs - offset.min) };
    this.floorMs = window.earliest;
    return window;
  }

  private currentOffset(): Interval {
    const [known, seen] = [this.offset, this.look()];
    this.offset = { min: Math.max(known.min, seen.min), max: Math.min(known.max, seen.max) };
    if (this.doubt && this.clock.now() > this.doubt.untilMs) this.doubt = undefined;
    if (this.offset.min > this.offset.max) {
      // Frames in the queue may have been stamped on either side of the step.
      const old = this.doubt ?? known;
      this.doubt = {
        min: Math.min(old.min, seen.min),
        max: Math.max(old.max, seen.max),
        untilMs: this.clock.now() + DOUBT_MS,
      };
      this.offset = seen;
    }
    return this.doubt ?? this.offset;
  }

  /** The wall clock is read in whole milliseconds. */
  private look(): Interval {
    const beforeMs = this.clock.now();
    const wallMs = this.wallClockMs();
    return { min: wallMs - this.clock.now() - ROUNDING_MS, max: wallMs + 1 - beforeMs + ROUNDING_MS };
  }
}
