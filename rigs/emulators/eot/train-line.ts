import { combineLatest, defer, delay, map, type Observable, startWith, switchMap, takeWhile } from 'rxjs';
import type { Surroundings } from '../equipment.ts';

// Our defaults, for a train of about a mile. They are not any railroad's figures.
const TRAVEL_MS = 6000;
const CHARGE_TIME_CONSTANT_MS = 1500;
const VENT_TIME_CONSTANT_MS = 500;
const STEP_MS = 200;
const GAUGE_STEPS_PER_PSI = 10;

/** The brake pipe at the last car. A change at the head end takes time to get there, and the valve vents it at once. */
export function trainLine$({ clock, wiring }: Surroundings): Observable<unknown> {
  return defer(() => {
    let psi = 0;
    wiring.set('eot.pipe.gauge', psi);
    const flow$ = (targetPsi: number, timeConstantMs: number): Observable<number> =>
      clock.ticks(STEP_MS).pipe(
        map(() => {
          const gapPsi = (psi - targetPsi) * Math.exp(-STEP_MS / timeConstantMs);
          psi = targetPsi + (Math.abs(gapPsi) * GAUGE_STEPS_PER_PSI < 0.5 ? 0 : gapPsi);
          wiring.set('eot.pipe.gauge', Math.round(psi * GAUGE_STEPS_PER_PSI) / GAUGE_STEPS_PER_PSI);
          return psi;
        }),
        takeWhile((nowPsi) => nowPsi !== targetPsi),
      );
    const arrived$ = wiring.on$('eot.pipe.supply').pipe(delay(TRAVEL_MS, clock), startWith(0));
    return combineLatest([arrived$, wiring.isOn$('eot.rear.valve')]).pipe(
      switchMap(([headPsi, venting]) =>
        venting
          ? flow$(0, VENT_TIME_CONSTANT_MS)
          : flow$(Math.max(0, Number(headPsi)), CHARGE_TIME_CONSTANT_MS),
      ),
    );
  });
}
