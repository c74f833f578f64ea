import { type Moment, type PlanBench, planning } from '../../harness/index.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import { type Condition, listOf, reach, switchOn } from './steps.ts';

const PICK_UP_PATIENCE_SECONDS = 30;
const MOVABLE_SHUNT = ['circuit.shunt', 'circuit.shuntPosition', 'circuit.shuntResistance'];

interface Place {
  readonly where: string;
  /** Of the circuit's length, from the transmitter. */
  readonly percent: number;
  readonly relay?: string;
}

const REQUIRED_PLACES: readonly Place[] = [
  { where: 'at the transmitter end', percent: 0, relay: 'circuit.shuntAtTransmitter' },
  { where: 'in the middle', percent: 50, relay: 'circuit.shuntAtMiddle' },
  { where: 'at the receiver end', percent: 100, relay: 'circuit.shuntAtReceiver' },
];

export function plannedPlaces(): Place[] {
  const between = planning().spec.requirement('WAY-01').table('between', listOf('%'));
  return [
    ...REQUIRED_PLACES,
    ...between.map((percent) => ({ where: `${percent} % of the way from the transmitter`, percent })),
  ];
}

/** A relay if the rig has one there, or else a movable shunt, or else the operator. */
export function shuntAt(bench: PlanBench, { where, percent, relay }: Place): Condition {
  const ohms = bench.spec.requirement('WAY-01').figure('shunt', 'ohm');
  if (!relay) bench.needs(...MOVABLE_SHUNT);
  const movable = {
    'circuit.shuntPosition': percent,
    'circuit.shuntResistance': ohms,
    'circuit.shunt': true,
  };
  return {
    what: `a ${ohms} Ω shunt was put ${where}`,
    drive:
      relay && bench.has(relay)
        ? { on: { [relay]: true }, off: { [relay]: false } }
        : { on: movable, off: { 'circuit.shunt': false } },
    ask: { on: `Put a ${ohms} Ω shunt across the rails ${where}.`, off: 'Take the shunt off the rails.' },
  };
}

/** When the relay must be down, for a shunt whose own timing is not being measured. */
export function dropDue({ spec }: PlanBench, shunted: Moment): Moment {
  return secondsAfter(shunted, spec.requirement('WAY-01').limit('drop', 's').max);
}

export function serviceLevel({ spec }: PlanBench): number {
  return spec.requirement('WAY-01').figure('serviceLevel', '%');
}

/** Only a relay that can pick up shows anything by staying down. */
export async function showVacant(bench: PlanBench): Promise<void> {
  if (bench.has('circuit.transmitterLevel'))
    await bench.drive({ 'circuit.transmitterLevel': serviceLevel(bench) });
  await reach(bench.signal('circuit.vacant'), true, PICK_UP_PATIENCE_SECONDS);
}

export async function startCircuit(bench: PlanBench): Promise<void> {
  bench.needs('circuit.vacant');
  await switchOn(bench, 'circuit.power');
  await showVacant(bench);
}
