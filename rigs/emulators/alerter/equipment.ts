import vocabulary from '../../../harness/signals/vocabulary/alerter.ts';
import { defineEquipment } from '../equipment.ts';
import { alerter$ } from './alerter.ts';
import { ALERTER_DEFECTS } from './defects.ts';
import { SOUND_ALERTER } from './settings.ts';

export default defineEquipment({
  signals: ['train.speed', ...Object.keys(vocabulary)],
  sound: SOUND_ALERTER,
  defects: ALERTER_DEFECTS,
  install: (surroundings, settings) => alerter$(surroundings, settings).subscribe(),
});
