import { type Observable, throwError, timeout } from 'rxjs';
import type { Clock } from '../../harness/time/clock.ts';

const START_WITHIN_MS = 5000;

/** The first sign that a player or recorder has begun. `idle` words its absence. */
export function firstSound<T>(clock: Clock, signs$: Observable<T>, idle: string): Promise<T> {
  const late = (): Error => new Error(`${idle} in ${START_WITHIN_MS / 1000} s`);
  return clock.first(
    signs$.pipe(timeout({ first: START_WITHIN_MS, scheduler: clock, with: () => throwError(late) })),
  );
}
