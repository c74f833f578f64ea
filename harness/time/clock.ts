import { firstValueFrom, Observable, type SchedulerAction, type SchedulerLike, Subscription } from 'rxjs';

export type Cancel = () => void;

class ClockAction<T> extends Subscription implements SchedulerAction<T> {
  private cancel: Cancel | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly work: (this: SchedulerAction<T>, state?: T) => void,
  ) {
    super(() => this.cancel?.());
  }

  schedule(state?: T, delayMs = 0): Subscription {
    this.cancel?.();
    if (!this.closed) this.cancel = this.clock.at(this.clock.now() + delayMs, () => this.work(state));
    return this;
  }
}

/** Monotonic time in milliseconds from the clock's creation. Also an RxJS scheduler. */
export abstract class Clock implements SchedulerLike {
  abstract readonly kind: 'real' | 'virtual';

  abstract now(): number;

  /** Runs `work` at `instantMs` or a little after: never early, and never inside this call. */
  abstract at(instantMs: number, work: () => void): Cancel;

  /** Like `at`, for stimuli whose lateness matters. On the real clock it holds the event loop up to 2 ms. */
  exactlyAt(instantMs: number, work: () => void): Cancel {
    return this.at(instantMs, work);
  }

  /** The first value of `source`. Virtual time moves only while somebody waits here. */
  first<T>(source: Observable<T>): Promise<T> {
    return firstValueFrom(source);
  }

  schedule<T>(work: (this: SchedulerAction<T>, state?: T) => void, delayMs = 0, state?: T): Subscription {
    return new ClockAction(this, work).schedule(state, delayMs);
  }

  /** Emits each deadline as it falls due. Deadlines are absolute, so nothing drifts; missed ones are skipped. */
  ticks(periodMs: number, { exact = false }: { exact?: boolean } = {}): Observable<number> {
    return new Observable((subscriber) => {
      const startMs = this.now();
      let count = 0;
      let cancel: Cancel;
      const tick = (): void => {
        subscriber.next(startMs + count * periodMs);
        if (!subscriber.closed) arm();
      };
      const arm = (): void => {
        count = Math.max(count + 1, Math.ceil((this.now() - startMs) / periodMs));
        const dueMs = startMs + count * periodMs;
        cancel = exact ? this.exactlyAt(dueMs, tick) : this.at(dueMs, tick);
      };
      arm();
      return () => cancel();
    });
  }
}
