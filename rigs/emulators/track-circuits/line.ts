import type { Observable } from 'rxjs';
import type { Value, Values } from '../../../harness/signals/value.ts';
import { LINE_CIRCUITS } from '../../../harness/signals/vocabulary/wayside.ts';
import { AUDIO_SCAN_MS } from '../audio-frequency.ts';
import type { Surroundings } from '../equipment.ts';
import { whilePowered$ } from '../powered.ts';
import { SPEED_COMMANDS } from '../speed-commands.ts';
import { AXLE_OHMS } from './rails.ts';
import { B2_304, type ModuleSettings, SERVICE_LEVEL_PERCENT, SOUND_MODULE } from './settings.ts';
import { TrackCircuit } from './track-circuit.ts';

/** The sixth circuit is B2-304, and has the module that a defect changes. Its neighbours are sound. */
const B2_304_INDEX = 5;
const WIRES = LINE_CIRCUITS.map((name) => ({
  shunt: `${name}.shunt`,
  position: `${name}.shuntPosition`,
  relay: `${name}.vacant`,
  command: `${name}.commandRate`,
}));
const CARRIERS_HZ = [2100, 3100, 2320, 3370, 2580, B2_304.carrierHz, 3660];
/** Our default speed for each number of vacant circuits ahead. Two gave train 112 its 0 mph. */
const MPH_BY_VACANT_AHEAD = [0, 0, 0, 35, 45];
const LINE_SPEED_MPH = 55;

/** Like Metrorail's, it remembers nothing, and sends a command only to a circuit that shows occupied. */
function commandRateHz(vacant: readonly boolean[], index: number): number {
  if (vacant[index]) return 0;
  const nextOccupied = vacant.indexOf(false, index + 1);
  const speedMph =
    (nextOccupied < 0 ? undefined : MPH_BY_VACANT_AHEAD[nextOccupied - index - 1]) ?? LINE_SPEED_MPH;
  return SPEED_COMMANDS.find(({ mph }) => mph === speedMph)?.rateHz ?? 0;
}

function terminals(vacant: readonly boolean[], rateHzOf: (index: number) => number): Values {
  const values: Record<string, Value> = {};
  WIRES.forEach(({ relay, command }, index) => {
    values[relay] = vacant[index] ?? false;
    values[command] = rateHzOf(index);
  });
  return values;
}

/** Seven track circuits in a row, and the logic that picks a speed command for each. */
export function line$(surroundings: Surroundings, module: ModuleSettings): Observable<void> {
  const { wiring } = surroundings;
  return whilePowered$(surroundings, {
    power: 'line.power',
    scanMs: AUDIO_SCAN_MS,
    dead: terminals([], () => 0),
    start(startMs) {
      const circuits = WIRES.map((wires, index) => {
        const design = { ...B2_304, carrierHz: CARRIERS_HZ[index] ?? 0 };
        return {
          ...wires,
          circuit: new TrackCircuit(design, index === B2_304_INDEX ? module : SOUND_MODULE, startMs),
        };
      });
      return (nowMs) => {
        const vacant = circuits.map(({ circuit, shunt, position }) => {
          const shunts = wiring.isOn(shunt)
            ? [{ ohms: AXLE_OHMS, position: wiring.number(position) / 100 }]
            : [];
          return circuit.receive(circuit.transmit(SERVICE_LEVEL_PERCENT, shunts, nowMs), nowMs);
        });
        return terminals(vacant, (index) => commandRateHz(vacant, index));
      };
    },
  });
}
