import { type Cancel, Clock } from './clock.ts';

/** `setTimeout` is good to about a millisecond either way, so exact work wakes this much early. */
const WAKE_EARLY_MS = 1.5;
/** `Atomics.wait` can oversleep by a few tenths of a millisecond, so the last of the wait is a spin. */
const SPIN_MS = 0.6;
const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

export class RealClock extends Clock {
  readonly kind = 'real';
  /** The system's monotonic time at our zero, to line a journal up with another process's log. */
  readonly originNs = process.hrtime.bigint();

  now(): number {
    return Math.round(Number(process.hrtime.bigint() - this.originNs) / 1000) / 1000;
  }

  at(instantMs: number, work: () => void): Cancel {
    const wake = (): void => {
      if (this.now() >= instantMs) work();
      else timer = setTimeout(wake, instantMs - this.now());
    };
    let timer = setTimeout(wake, Math.max(0, Math.ceil(instantMs - this.now())));
    return () => clearTimeout(timer);
  }

  override exactlyAt(instantMs: number, work: () => void): Cancel {
    const wake = (): void => {
      const sleepMs = instantMs - this.now() - SPIN_MS;
      if (sleepMs > 0) Atomics.wait(NEVER_NOTIFIED, 0, 0, sleepMs);
      while (this.now() < instantMs);
      work();
    };
    const timer = setTimeout(wake, Math.max(0, instantMs - this.now() - WAKE_EARLY_MS));
    return () => clearTimeout(timer);
  }
}
