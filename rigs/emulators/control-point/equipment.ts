import vocabulary from '../../../harness/signals/vocabulary/wayside.ts';
import { defectsFor, defineEquipment } from '../equipment.ts';
import type { PlantSettings } from './interlocking.ts';
import { plant$ } from './plant.ts';

const breaks = defectsFor<PlantSettings>('wayside');

/** The west end of Moapa siding: a switch and its lock rod, two signals, and the operator's control machine. */
export default defineEquipment<PlantSettings>({
  signals: Object.keys(vocabulary).filter((name) => name.startsWith('plant.')),
  sound: { timeLockMs: 106_000, toAutomaticMs: 121_000, toRemoteMs: 31_000 },
  defects: {
    'false-clear': {
      ...breaks(
        'WAY-06',
        'in automatic working, shows proceed wherever the switch lies, as may have happened at Moapa',
        { quirk: 'false-clear' },
      ),
      plans: ['wayside', 'incidents'],
    },
    'ignores-lock-rod': breaks('WAY-06', 'clears the signal over points that are home but unlocked', {
      quirk: 'ignores-lock-rod',
    }),
    'distant-green-for-siding': breaks('WAY-06', 'shows green at the distant signal for the siding', {
      quirk: 'distant-green-for-siding',
    }),
    'short-time-lock': breaks('WAY-07', 'holds the route for 104 s', { timeLockMs: 104_000 }),
    'time-lock-runs-on': breaks('WAY-07', 'does not start the 105 s again when the signal is cleared again', {
      quirk: 'time-lock-runs-on',
    }),
    'early-automatic': breaks('WAY-07', 'goes to automatic working after 119 s', { toAutomaticMs: 119_000 }),
    'early-remote': breaks('WAY-07', 'goes back to remote control after 29 s', { toRemoteMs: 29_000 }),
    'switch-indicator-follows-lever': breaks('WAY-08', 'indicates where the switch was told to go', {
      quirk: 'switch-indicator-follows-lever',
    }),
    'signal-indicator-follows-lever': breaks('WAY-08', 'indicates the signal lever, and not the signal', {
      quirk: 'signal-indicator-follows-lever',
    }),
  },
  install: (surroundings, settings) => plant$(surroundings, settings).subscribe(),
});
