import { concatMap, EMPTY, map, type Observable, of, switchMap, timer } from 'rxjs';
import { airTimeMs } from '../../../harness/wire/eot/frame.ts';
import type { Surroundings } from '../equipment.ts';

/** One way of a 1200 bit/s modem. Frames go one at a time, and each arrives with its last bit, or is lost with the power. */
export function airPath$(
  { clock, wiring }: Surroundings,
  from: string,
  to: string,
  power?: string,
): Observable<void> {
  const carry$ = wiring
    .on$(from)
    .pipe(
      concatMap((frame) => timer(airTimeMs(String(frame)), clock).pipe(map(() => wiring.send(to, frame)))),
    );
  return (power === undefined ? of(true) : wiring.isOn$(power)).pipe(
    switchMap((on) => (on ? carry$ : EMPTY)),
  );
}
