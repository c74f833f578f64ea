import { merge } from 'rxjs';
import vocabulary from '../../../harness/signals/vocabulary/eot.ts';
import { defineEquipment } from '../equipment.ts';
import { airPath$ } from './air-path.ts';
import { EOT_DEFECTS } from './defects.ts';
import { frontUnit$ } from './front-unit.ts';
import { rearUnit$ } from './rear-unit.ts';
import { SOUND_EOT } from './settings.ts';
import { trainLine$ } from './train-line.ts';

/** A front and a rear unit, each cabled to a modem of its own, and the brake pipe that the rear unit hangs on. */
export default defineEquipment({
  signals: Object.keys(vocabulary),
  sound: SOUND_EOT,
  defects: EOT_DEFECTS,
  install(surroundings, { front, rear }) {
    return merge(
      trainLine$(surroundings),
      airPath$(surroundings, 'eot.toRear', 'eot.rear.receiver'),
      airPath$(surroundings, 'eot.rear.transmitter', 'eot.fromRear', 'eot.rear.power'),
      airPath$(surroundings, 'eot.toFront', 'eot.front.receiver'),
      airPath$(surroundings, 'eot.front.transmitter', 'eot.fromFront', 'eot.front.power'),
      rearUnit$(surroundings, rear),
      frontUnit$(surroundings, front),
    ).subscribe();
  },
});
