import { defer, map, type Observable, switchMap, timer } from 'rxjs';
import type { Surroundings } from '../equipment.ts';
import { AspectDecoder } from './aspect-decoder.ts';
import { RAIL_SAMPLE_RATE_HZ } from './receiver.ts';
import type { CabSettings } from './settings.ts';
import { SpeedControl } from './speed-control.ts';

const SCAN_MS = 10;

/** Fills a block with the next samples of rail current: all that the unit ever learns of the code. */
export type Rails = (block: Float32Array) => void;

/** The onboard unit. It runs for as long as it is subscribed to. */
export function onboardUnit$(
  { clock, wiring }: Surroundings,
  settings: CabSettings,
  rails: Rails,
): Observable<unknown> {
  const block = new Float32Array((RAIL_SAMPLE_RATE_HZ * SCAN_MS) / 1000);
  let rememberedRank: number | undefined;
  const show = (aspect: string, alarm: boolean, penalty: boolean, cutIn: boolean): void => {
    wiring.set('cab.aspect', aspect);
    wiring.set('cab.alarm', alarm);
    wiring.set('brake.penalty', penalty);
    wiring.set('vital.cabIn', cutIn);
  };

  const running$ = defer(() => {
    let sampledMs = clock.now();
    const decoder = new AspectDecoder(settings, sampledMs, rememberedRank);
    const control = new SpeedControl(settings, decoder.rank);
    return clock.ticks(SCAN_MS).pipe(
      map((nowMs) => {
        // On a wall clock a scan can be late, and the rails did not wait.
        for (; sampledMs + SCAN_MS / 2 < nowMs; sampledMs += SCAN_MS) {
          rails(block);
          decoder.feed(block);
        }
        const aspect = decoder.scan(nowMs, wiring.isOn('cab.fourAspect'));
        control.scan(nowMs, decoder.rank, {
          speedMph: wiring.number('train.speed'),
          acknowledge: wiring.isOn('crew.acknowledge'),
          suppression: wiring.isOn('crew.suppression'),
          reset: wiring.isOn('crew.reset'),
          freight: wiring.isOn('cab.freight'),
          acsesOut: wiring.isOn('vital.acsesOut'),
        });
        if (settings.quirk === 'remembers-aspect') rememberedRank = decoder.rank;
        if (wiring.isOn('cab.cutOut')) show('dark', false, false, false);
        else show(aspect, control.alarm, control.penalty, true);
      }),
    );
  });
  const unpowered$ = defer(() => {
    show('dark', false, wiring.get('brake.penalty') !== false, false);
    return timer(settings.valveDropMs, clock).pipe(map(() => wiring.set('brake.penalty', true)));
  });
  return wiring.isOn$('unit.power').pipe(switchMap((powered) => (powered ? running$ : unpowered$)));
}
