import { map, merge } from 'rxjs';
import type { TrackCode } from '../../../harness/wire/track-code.ts';
import { TrackWaveform } from '../../../harness/wire/track-waveform.ts';
import { defineEquipment } from '../equipment.ts';
import { brakeValve$ } from './brake-valve.ts';
import { CAB_DEFECTS } from './defects.ts';
import { RAIL_SAMPLE_RATE_HZ } from './receiver.ts';
import { SOUND_CAB } from './settings.ts';
import { onboardUnit$ } from './unit.ts';

/** A cab signal unit on its test stand: a code generator feeds the rails, and a gauge reads the brake pipe. */
export default defineEquipment({
  signals: [
    'track.code',
    'train.speed',
    'unit.power',
    'crew.acknowledge',
    'crew.suppression',
    'crew.reset',
    'cab.cutOut',
    'cab.fourAspect',
    'cab.freight',
    'cab.aspect',
    'cab.alarm',
    'brake.penalty',
    'brake.pipePressure',
  ],
  sound: SOUND_CAB,
  defects: CAB_DEFECTS,
  install(surroundings, settings) {
    const generator = new TrackWaveform(RAIL_SAMPLE_RATE_HZ);
    return merge(
      surroundings.wiring.on$('track.code').pipe(map((code) => generator.set(code as TrackCode))),
      onboardUnit$(surroundings, settings, (block) => generator.fill(block)),
      brakeValve$(surroundings, settings),
    ).subscribe();
  },
});
