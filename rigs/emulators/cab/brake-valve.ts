import { map, type Observable, switchMap, takeWhile } from 'rxjs';
import type { Surroundings } from '../equipment.ts';
import type { CabSettings } from './settings.ts';

const CHARGED_PSI = 110;
const RECHARGE_PSI_PER_SECOND = 20;
const GAUGE_MS = 100;

/** The application valve, and a gauge on the brake pipe that it vents. */
export function brakeValve$({ clock, wiring }: Surroundings, settings: CabSettings): Observable<unknown> {
  const appliedPsi = CHARGED_PSI - settings.reductionPsi;
  let psi = appliedPsi;
  wiring.set('brake.pipePressure', psi);
  return wiring.isOn$('brake.penalty').pipe(
    switchMap((applied) => {
      const [startMs, startPsi] = [clock.now(), psi];
      const psiPerMs = (applied ? -settings.reductionPsiPerSecond : RECHARGE_PSI_PER_SECOND) / 1000;
      return clock.ticks(GAUGE_MS).pipe(
        takeWhile(() => psi !== (applied ? appliedPsi : CHARGED_PSI)),
        map((nowMs) => {
          psi = Math.min(CHARGED_PSI, Math.max(appliedPsi, startPsi + psiPerMs * (nowMs - startMs)));
          wiring.set('brake.pipePressure', Math.round(psi * 10) / 10);
        }),
      );
    }),
  );
}
