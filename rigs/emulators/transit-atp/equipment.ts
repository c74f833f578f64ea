import { merge, type Observable } from 'rxjs';
import vocabulary, { ATP_UNITS } from '../../../harness/signals/vocabulary/wayside.ts';
import { AUDIO_SCAN_MS, AudioFeed } from '../audio-frequency.ts';
import { defectsFor, defineEquipment, type Surroundings } from '../equipment.ts';
import { whilePowered$ } from '../powered.ts';
import { type AtpSettings, AtpUnit } from './unit.ts';

const breaks = defectsFor<AtpSettings>('wayside');

function unitOnStand$(surroundings: Surroundings, name: string, settings: AtpSettings): Observable<void> {
  const read = (terminal: string): number => surroundings.wiring.number(`${name}.${terminal}`);
  return whilePowered$(surroundings, {
    power: `${name}.power`,
    scanMs: AUDIO_SCAN_MS,
    dead: { [`${name}.limit`]: 0, [`${name}.brake`]: true },
    start(startMs) {
      const unit = new AtpUnit(settings);
      const generator = new AudioFeed(unit.receivers, startMs);
      return (nowMs) => {
        generator.carry({ carrierHz: read('carrier'), rateHz: read('rate'), level: 1 }, nowMs);
        const { limitMph, brake } = unit.scan(read('speed'), nowMs);
        return { [`${name}.limit`]: limitMph, [`${name}.brake`]: brake };
      };
    },
  });
}

/** Two transit ATP units, each with a generator under its pick-up coils. */
export default defineEquipment<AtpSettings>({
  signals: Object.keys(vocabulary).filter((name) => name.startsWith('atp')),
  sound: { holdMs: 1500 },
  defects: {
    'atp-holds-command': breaks('WAY-04', 'keeps the last speed command for 3.2 s', { holdMs: 3150 }),
    'atp-does-not-brake': breaks('WAY-04', 'shows 0 mph when commands stop, but does not brake', {
      quirk: 'no-brake-without-command',
    }),
    'atp-takes-steady-carrier': breaks(
      'WAY-04',
      'keeps the last command while its carrier is there with no code',
      { quirk: 'steady-carrier-holds' },
    ),
  },
  install: (surroundings, settings) =>
    merge(...ATP_UNITS.map((name) => unitOnStand$(surroundings, name, settings))).subscribe(),
});
