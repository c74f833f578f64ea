import { map, merge, type Observable } from 'rxjs';
import type { Surroundings } from '../equipment.ts';
import type { Settings } from './settings.ts';

const SAMPLE_MS = 1000;

/** The event recorder, whose newest entries can be read. It is a device apart, so cutting ACSES out leaves it running. */
export function recorder$(
  { clock, wiring }: Surroundings,
  { records, recorderClockRate }: Settings,
): Observable<unknown> {
  const startedMs = clock.now();
  const transponder = (telegram: string): void => {
    if (!records.includes('transponder')) return;
    wiring.set(
      'recorder.transponderTime',
      Math.round(((clock.now() - startedMs) * recorderClockRate) / 10) / 100,
    );
    wiring.send('recorder.transponder', telegram);
  };
  const override = (pressed: boolean): void => {
    if (pressed && records.includes('override'))
      wiring.set('recorder.overrides', wiring.number('recorder.overrides') + 1);
  };
  const sample = (): void => {
    if (wiring.isOn('acses.cutOut') && !records.includes('while-cut-out')) return;
    wiring.set('recorder.speed', Math.round(wiring.number('train.speed')));
    wiring.set('recorder.aspect', wiring.get('cab.aspect') ?? 'dark');
  };
  return merge(
    wiring.on$('acses.transponder').pipe(map(String), map(transponder)),
    wiring.isOn$('crew.override').pipe(map(override)),
    clock.ticks(SAMPLE_MS).pipe(map(sample)),
  );
}
