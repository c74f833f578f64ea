import { type Quantity, unitNamed } from '../../../harness/signals/units.ts';

/** Spellings that DBC files use and rig files do not. */
const ALSO_SPELT: Readonly<Record<string, readonly string[]>> = {
  'km/h': ['kmh', 'km/hr', 'kmph', 'kilometerperhour'],
  mph: ['mi/h'],
  'm/s2': ['m/s^2', 'm/s²', 'm/s/s'],
  m: ['meter', 'metre'],
  km: ['kilometer', 'kilometre'],
  ft: ['feet'],
  s: ['second', 'seconds'],
  A: ['amp', 'amps', 'ampere'],
  V: ['volt', 'volts'],
  '%': ['percent'],
};

/** One of a DBC's unit, in the unit that its dimension is held in. Undefined for a unit that we do not know. */
export function dbcUnit(written: string): Quantity | undefined {
  const plain = written.replace(/^Unit_|[\s[\]]/g, '').toLowerCase();
  return unitNamed(Object.keys(ALSO_SPELT).find((usual) => ALSO_SPELT[usual]?.includes(plain)) ?? plain);
}
