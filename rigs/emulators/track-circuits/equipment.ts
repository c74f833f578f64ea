import { merge } from 'rxjs';
import vocabulary from '../../../harness/signals/vocabulary/wayside.ts';
import { defineEquipment } from '../equipment.ts';
import { line$ } from './line.ts';
import { SOUND_MODULE } from './settings.ts';
import { testStand$ } from './test-stand.ts';

const plans = ['wayside'];

/** Audio-frequency track circuits: one on a test stand, and a line of seven. */
export default defineEquipment({
  signals: Object.keys(vocabulary).filter((name) => /^(circuit|line)\./.test(name)),
  sound: SOUND_MODULE,
  defects: {
    'misses-soft-shunt': {
      requirement: 'WAY-01',
      summary: 'detects 0.05 Ω at either end, but not 0.06 Ω',
      plans,
      change: { pickupLevel: 0.06 },
    },
    'blind-in-middle': {
      requirement: 'WAY-01',
      summary: 'detects a shunt at the transmitter end but not in the middle, at any power',
      plans,
      change: { parasitic: { fromPercent: 0, toPercent: 100 } },
    },
    'wide-filter': {
      requirement: 'WAY-02',
      summary: 'responds a little more than half at ±55 Hz',
      plans,
      change: { bandwidthHz: 75 },
    },
    'relay-takes-steady-carrier': {
      requirement: 'WAY-02',
      summary: 'picks up for its carrier with no code',
      plans,
      change: { quirk: 'takes-steady-carrier' },
    },
    'relay-takes-any-rate': {
      requirement: 'WAY-02',
      summary: "picks up for another circuit's code rate",
      plans,
      change: { quirk: 'takes-any-rate' },
    },
    parasitic: {
      requirement: 'WAY-03',
      summary: 'oscillates at 55 % power, and not at 30 or 60, as at Fort Totten',
      plans: [...plans, 'incidents'],
      change: { parasitic: { fromPercent: 52, toPercent: 58 } },
    },
    'parasitic-at-80': {
      requirement: 'WAY-03',
      summary: 'oscillates only at 80 % power, which only a sweep finds',
      plans,
      change: { parasitic: { fromPercent: 78, toPercent: 82 } },
    },
    'slow-track-relay': {
      requirement: 'WAY-05',
      summary: 'drops so late that the circuit before it clears 2.8 s afterwards',
      plans,
      change: { releaseMs: 1300 },
    },
  },
  install: (surroundings, module) =>
    merge(testStand$(surroundings, module), line$(surroundings, module)).subscribe(),
});
