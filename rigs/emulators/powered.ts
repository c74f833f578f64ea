import { defer, EMPTY, map, type Observable, switchMap } from 'rxjs';
import type { Values } from '../../harness/signals/value.ts';
import type { Surroundings } from './equipment.ts';

interface Scanned {
  readonly power: string;
  readonly scanMs: number;
  /** Its terminals with the power off. */
  readonly dead: Values;
  /** Called at each power-up. Gives the scan, which says what the terminals now are. */
  start(nowMs: number): (nowMs: number) => Values;
}

/** Equipment that starts afresh when it is switched on, and costs nothing while it is off. */
export function whilePowered$(
  { clock, wiring }: Surroundings,
  { power, scanMs, dead, start }: Scanned,
): Observable<void> {
  const show = (values: Values): void => {
    for (const [name, value] of Object.entries(values)) wiring.set(name, value);
  };
  const off$ = defer(() => {
    show(dead);
    return EMPTY;
  });
  const on$ = defer(() => clock.ticks(scanMs).pipe(map(start(clock.now())), map(show)));
  return wiring.isOn$(power).pipe(switchMap((on) => (on ? on$ : off$)));
}
