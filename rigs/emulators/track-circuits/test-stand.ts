import type { Observable } from 'rxjs';
import { AUDIO_SCAN_MS, type AudioSignal } from '../audio-frequency.ts';
import type { Surroundings } from '../equipment.ts';
import { whilePowered$ } from '../powered.ts';
import type { Wiring } from '../wiring.ts';
import { AXLE_OHMS, type Shunt } from './rails.ts';
import { B2_304, type ModuleSettings, SERVICE_LEVEL_PERCENT } from './settings.ts';
import { TrackCircuit } from './track-circuit.ts';

const RELAY_SHUNTS = [
  { wire: 'circuit.shuntAtTransmitter', position: 0, ohms: AXLE_OHMS },
  { wire: 'circuit.shuntAtMiddle', position: 0.5, ohms: AXLE_OHMS },
  { wire: 'circuit.shuntAtReceiver', position: 1, ohms: AXLE_OHMS },
];

function shuntsOn(wiring: Wiring): Shunt[] {
  const position = wiring.number('circuit.shuntPosition') / 100;
  const movable = { wire: 'circuit.shunt', position, ohms: wiring.number('circuit.shuntResistance') };
  return [movable, ...RELAY_SHUNTS].filter(({ wire }) => wiring.isOn(wire));
}

function generated(wiring: Wiring): AudioSignal {
  return {
    carrierHz: wiring.number('circuit.testCarrier'),
    rateHz: wiring.number('circuit.testRate'),
    level: wiring.number('circuit.testLevel') / 100,
  };
}

/** One track circuit, with shunts for its rails and a signal generator for its receiver. */
export function testStand$(surroundings: Surroundings, module: ModuleSettings): Observable<void> {
  const { wiring } = surroundings;
  return whilePowered$(surroundings, {
    power: 'circuit.power',
    scanMs: AUDIO_SCAN_MS,
    dead: { 'circuit.vacant': false },
    start(startMs) {
      const circuit = new TrackCircuit(B2_304, module, startMs);
      return (nowMs) => {
        const powerPercent = Number(wiring.get('circuit.transmitterLevel') ?? SERVICE_LEVEL_PERCENT);
        const signal = wiring.isOn('circuit.testMode')
          ? generated(wiring)
          : circuit.transmit(powerPercent, shuntsOn(wiring), nowMs);
        return { 'circuit.vacant': circuit.receive(signal, nowMs) };
      };
    },
  });
}
