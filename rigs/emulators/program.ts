import { EMPTY, Observable, switchMap } from 'rxjs';
import type { WireEvent, Wiring } from './wiring.ts';

/** A unit that waits on events and timers, and so costs nothing through a long quiet test. */
export interface Program {
  sense(event: WireEvent): void;
  stop(): void;
}

/** Starts a program afresh each time that the power comes on, so that nothing outlives a power cut. */
export function runProgram$(wiring: Wiring, power: string, start: () => Program): Observable<never> {
  const running$ = new Observable<never>(() => {
    const program = start();
    const sensing = wiring.events$.subscribe((event) => program.sense(event));
    return () => {
      sensing.unsubscribe();
      program.stop();
    };
  });
  return wiring.isOn$(power).pipe(switchMap((on) => (on ? running$ : EMPTY)));
}
