import type { Observable } from 'rxjs';
import type { Values } from '../../../harness/signals/value.ts';
import type { Surroundings } from '../equipment.ts';
import { whilePowered$ } from '../powered.ts';
import type { Wiring } from '../wiring.ts';
import { Interlocking, type Levers, type PlantSettings } from './interlocking.ts';
import { SwitchMachine } from './switch-machine.ts';

const SCAN_MS = 100;
const HOME_ASPECTS = { normal: 'green-over-red', reverse: 'red-over-yellow', none: 'red-over-red' };

function startPlant(wiring: Wiring, settings: PlantSettings, startMs: number): (nowMs: number) => Values {
  const { quirk } = settings;
  const machine = new SwitchMachine();
  const logic = new Interlocking(settings, startMs);
  let scannedMs = startMs;
  return (nowMs) => {
    const levers: Levers = {
      switchLever: wiring.isOn('plant.switchLever') ? 'reverse' : 'normal',
      signalLever: wiring.isOn('plant.signalLever'),
      automatic: wiring.isOn('plant.automatic'),
    };
    const faults = { jammed: wiring.isOn('plant.jammed'), rodHeldOut: wiring.isOn('plant.lockRodOut') };
    machine.step(nowMs - scannedMs, wiring.isOn('plant.handThrown') ? 'reverse' : logic.command, faults);
    scannedMs = nowMs;
    const { points, locked } = machine;
    const detected = points !== 'open' && (locked || quirk === 'ignores-lock-rod') ? points : undefined;
    logic.scan(levers, detected, nowMs);
    const { route } = logic;
    const distantClear = quirk === 'distant-green-for-siding' ? route !== undefined : route === 'normal';
    return {
      'plant.points': points,
      'plant.locked': locked,
      'plant.home': HOME_ASPECTS[route ?? 'none'],
      'plant.distant': distantClear ? 'green' : 'yellow',
      'plant.switchIndicator':
        quirk === 'switch-indicator-follows-lever' ? logic.command : (detected ?? 'none'),
      'plant.signalIndicator':
        quirk === 'signal-indicator-follows-lever' ? levers.signalLever : route !== undefined,
    };
  };
}

export function plant$(surroundings: Surroundings, settings: PlantSettings): Observable<void> {
  return whilePowered$(surroundings, {
    power: 'plant.power',
    scanMs: SCAN_MS,
    dead: {
      'plant.points': 'normal',
      'plant.locked': true,
      'plant.home': 'dark',
      'plant.distant': 'dark',
      'plant.switchIndicator': 'none',
      'plant.signalIndicator': false,
    },
    start: (startMs) => startPlant(surroundings.wiring, settings, startMs),
  });
}
