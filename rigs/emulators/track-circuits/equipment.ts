import { merge } from 'rxjs';
import vocabulary from '../../../harness/signals/vocabulary/wayside.ts';
import { defectsFor, defineEquipment } from '../equipment.ts';
import { line$ } from './line.ts';
import { type ModuleSettings, SOUND_MODULE } from './settings.ts';
import { testStand$ } from './test-stand.ts';

const breaks = defectsFor<ModuleSettings>('wayside');

/** Audio-frequency track circuits: one on a test stand, and a line of seven. */
export default defineEquipment({
  signals: Object.keys(vocabulary).filter((name) => /^(circuit|line)\./.test(name)),
  sound: SOUND_MODULE,
  defects: {
    'misses-soft-shunt': breaks('WAY-01', 'detects 0.05 Ω at either end, but not 0.06 Ω', {
      pickupLevel: 0.06,
    }),
    'blind-in-middle': breaks(
      'WAY-01',
      'detects a shunt at the transmitter end but not in the middle, at any power',
      { parasitic: { fromPercent: 0, toPercent: 100 } },
    ),
    'wide-filter': breaks('WAY-02', 'responds a little more than half at ±55 Hz', { bandwidthHz: 75 }),
    'relay-takes-steady-carrier': breaks('WAY-02', 'picks up for its carrier with no code', {
      quirk: 'takes-steady-carrier',
    }),
    'relay-takes-any-rate': breaks('WAY-02', "picks up for another circuit's code rate", {
      quirk: 'takes-any-rate',
    }),
    parasitic: {
      ...breaks('WAY-03', 'oscillates at 55 % power, and not at 30 or 60, as at Fort Totten', {
        parasitic: { fromPercent: 52, toPercent: 58 },
      }),
      plans: ['wayside', 'incidents'],
    },
    'parasitic-at-80': breaks('WAY-03', 'oscillates only at 80 % power, which only a sweep finds', {
      parasitic: { fromPercent: 78, toPercent: 82 },
    }),
    'slow-track-relay': breaks('WAY-05', 'drops so late that the circuit before it clears 2.8 s afterwards', {
      releaseMs: 1300,
    }),
  },
  install: (surroundings, module) =>
    merge(testStand$(surroundings, module), line$(surroundings, module)).subscribe(),
});
