import type { Clock } from '../../harness/time/clock.ts';

export class TimeoutError extends Error {}

/** Settles as `work` does, or fails with `cause` at the deadline. */
export function byDeadline<T>(
  work: Promise<T>,
  clock: Clock,
  deadlineMs: number,
  cause: () => string,
): Promise<T> {
  return new Promise((resolve, reject) => {
    // Timers run before input is read. If it was we who were late, the answer is waiting: look once more.
    const cancel = clock.at(deadlineMs, () => setImmediate(() => reject(new TimeoutError(cause()))));
    work.finally(cancel).then(resolve, reject);
  });
}

export function sleepUntil(clock: Clock, instantMs: number): Promise<void> {
  return new Promise((resolve) => clock.at(instantMs, resolve));
}
