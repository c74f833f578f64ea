import { filter, map, merge, type Observable } from 'rxjs';
import { FEET_PER_SECOND_PER_MPH } from '../../../harness/signals/units.ts';
import type { Value } from '../../../harness/signals/value.ts';
import { ASPECTS } from '../cab/settings.ts';
import type { Surroundings } from '../equipment.ts';
import { Computer, type Formats } from './computer.ts';
import type { Settings } from './settings.ts';

const SCAN_MS = 20;

/** Connects a computer that has just started to the unit's terminals. It runs for as long as it is subscribed to. */
export function unit$(
  { clock, wiring }: Surroundings,
  settings: Settings,
  formats: Formats,
): Observable<unknown> {
  const computer = new Computer(settings, formats);
  let [odometerFt, speedMph] = [0, wiring.number('train.speed')];
  let [countedMs, scannedMs] = [clock.now(), clock.now()];
  let aspect: string | undefined;

  // An axle counter does not wait for a scan, so the distance is brought up to date before anything reads it.
  const count = (): void => {
    const nowMs = clock.now();
    odometerFt += (speedMph * FEET_PER_SECOND_PER_MPH * (nowMs - countedMs)) / 1000;
    [countedMs, speedMph] = [nowMs, wiring.number('train.speed')];
    const trainClass = settings.fixedClass ?? String(wiring.get('acses.trainClass') ?? 'passenger');
    computer.move({ odometerFt, speedMph, trainClass });
  };

  const scan = (): void => {
    count();
    const linked = !wiring.isOn('acses.vitalLinkCut');
    if (linked) aspect = wiring.isOn('vital.cabIn') ? String(wiring.get('cab.aspect')) : undefined;
    else if (settings.noticesLinkLoss) aspect = undefined;
    const elapsedS = (countedMs - scannedMs) / 1000;
    scannedMs = countedMs;
    const { penalty, alarm, civilMph, dashes } = computer.scan({
      elapsedS,
      aspect,
      suppressed: wiring.isOn('crew.suppression'),
    });
    const signalMph = ASPECTS.find(({ name }) => name === aspect)?.mph;
    const civilIsLower = civilMph <= (signalMph ?? Infinity);
    wiring.set('acses.penalty', penalty);
    wiring.set('acses.alarm', alarm);
    wiring.set('acses.dashes', dashes);
    wiring.set('acses.civilSpeed', civilMph === Infinity ? 0 : civilMph);
    wiring.set('acses.signalSpeed', signalMph ?? 0);
    wiring.set('acses.governing', civilIsLower === (settings.brightens === 'lower') ? 'civil' : 'signal');
    wiring.set('vital.acsesOut', !linked);
  };

  const handlers = new Map<string, (value: Value) => unknown>([
    ['train.speed', () => undefined],
    ['acses.transponder', (telegram) => computer.readTransponder(String(telegram))],
    ['acses.radio', (message) => computer.receive('radio', String(message))],
    ['acses.crewEntry', (message) => computer.receive('crew', String(message))],
    ['crew.acknowledge', (pressed) => pressed && computer.acknowledge()],
    ['crew.override', (pressed) => pressed && computer.override()],
  ]);
  const inputs$ = wiring.events$.pipe(
    filter(({ name }) => handlers.has(name)),
    map(({ name, value }) => {
      count();
      handlers.get(name)?.(value);
    }),
  );
  return merge(inputs$, clock.ticks(SCAN_MS).pipe(map(scan)));
}
