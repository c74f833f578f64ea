import type { DbcSignal } from '../../../adapters/can/dbc/database.ts';
import { dbcUnit } from '../../../adapters/can/dbc/units.ts';
import {
  booleanCoding,
  type Coding,
  numberCoding,
  stateCoding,
  stateName,
} from '../../../adapters/can/values.ts';
import { suggest } from '../../../harness/input/suggest.ts';
import { spellingsOf, unitNamed } from '../../../harness/signals/units.ts';
import type { CanPoint } from './keys.ts';

/** How much of the signal's unit one of the DBC's is. It is 1 where the rig's own keys convert. */
function unitSize(point: CanPoint, signal: DbcSignal): number {
  const { unit: written, scale, offset } = point.conversion;
  const inDbc = dbcUnit(signal.unit);
  const rescaled = scale !== undefined || offset !== undefined;
  const says = `the DBC gives ${signal.name} ${signal.unit === '' ? 'no unit' : `in "${signal.unit}"`}`;
  if (written !== undefined) {
    const inRig = unitNamed(written);
    if (!inDbc || rescaled || (inRig?.unit === inDbc.unit && inRig.value === inDbc.value)) return 1;
    throw point.error(['unit'], `${says}, not ${written}. Remove this key, or correct the DBC`);
  }
  if (point.unit === undefined) return 1;
  if (inDbc?.unit === point.unit && (!rescaled || inDbc.value === 1)) return inDbc.value;
  const which = rescaled ? 'what the value is in after scale and offset' : 'which it is';
  throw point.error(
    [],
    `${says}, and ${point.signal} is in ${point.unit}. Add unit to say ${which}: ${spellingsOf(point.unit).join(', ')}`,
  );
}

/** A map's keys are either the signal's physical values, or names from its value table. */
function mappedCoding(point: CanPoint, signal: DbcSignal, keys: readonly string[]): Coding {
  if (keys.every((key) => key === 'true' || key === 'false')) return booleanCoding(signal);
  if (keys.every((key) => Number.isFinite(Number(key)))) return numberCoding({ ...signal, range: undefined });
  const texts = [...signal.names.values()];
  const keyOf = (text: string): string =>
    keys.includes(text) ? text : (keys.find((key) => stateName(key) === stateName(text)) ?? text);
  const stray = keys.find((key) => !texts.map(keyOf).includes(key));
  if (stray === undefined) return stateCoding(signal, keyOf);
  throw point.error(
    ['map', stray],
    `the value table of ${signal.name} has no "${stray}". ${suggest(stray, texts)}`,
  );
}

/** How a point's values stand for a DBC signal's, short of what the rig's loader converts. */
export function codingFor(point: CanPoint, signal: DbcSignal): Coding {
  const { map } = point.conversion;
  if (map) return mappedCoding(point, signal, Object.keys(map));
  if (point.type === 'boolean') return booleanCoding(signal);
  if (point.type === 'number') return numberCoding(signal, unitSize(point, signal));
  if (point.type !== 'state')
    throw point.error([], `${point.signal} is a ${point.type}, which one DBC signal cannot hold`);
  if (signal.names.size === 0)
    throw point.error([], `the DBC has no value table for ${signal.name}. Add map, to name each value`);
  return stateCoding(signal, stateName);
}
