import { suggest } from '../../harness/input/suggest.ts';
import type { Value } from '../../harness/signals/value.ts';
import { tidy } from '../../harness/signals/window.ts';
import type { BoundSignal } from './binding.ts';
import { fits, physicalOf, rawOf } from './codec.ts';
import type { DbcSignal } from './dbc/database.ts';

export type Coding = Pick<BoundSignal, 'states' | 'toValue' | 'toRaw'>;

/** Files round their limits, so half a step is allowed either side. */
function inRange({ range, factor, encoding }: DbcSignal, physical: number): boolean {
  const slack = encoding === 'float' ? Math.abs(physical) * 1e-6 : Math.abs(factor) / 2;
  return !range || (physical >= range.min - slack && physical <= range.max + slack);
}

function outsideRange({ name, range, unit }: DbcSignal, physical: number, meaning?: string): Error {
  const shown = `${tidy(physical)} ${meaning === undefined ? unit : `("${meaning}")`}`.trim();
  return new Error(`${shown} is outside the DBC's range for ${name}, ${range?.min} to ${range?.max}`);
}

/** Refuses what would otherwise wrap round or be clipped. */
export function checkedRaw(signal: DbcSignal, physical: number): number {
  const raw = rawOf(signal, physical);
  if (!inRange(signal, physical)) throw outsideRange(signal, physical);
  if (!fits(signal, raw))
    throw new Error(`${tidy(physical)} does not fit in the ${signal.bits} bits of ${signal.name}`);
  return raw;
}

function numberFrom(value: Value): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  throw new Error(`${JSON.stringify(value)} is not a number`);
}

/** One of the DBC's unit is `unitSize` of the rig's. */
export function numberCoding(signal: DbcSignal, unitSize = 1): Coding {
  return {
    toValue(raw) {
      const physical = physicalOf(signal, raw);
      if (!Number.isFinite(physical))
        throw new Error(`${signal.name} holds ${physical}, which is not a number`);
      // Past the range lie the codes for "error" and "not available".
      if (!inRange(signal, physical)) throw outsideRange(signal, physical, signal.names.get(raw));
      return tidy(physical * unitSize);
    },
    toRaw: (value) => checkedRaw(signal, numberFrom(value) / unitSize),
  };
}

export function booleanCoding(described: DbcSignal): Coding {
  // Editors make new signals signed, and a signed bit that is set reads as -1.
  const isBit = described.bits === 1;
  const signal: DbcSignal = isBit ? { ...described, encoding: 'unsigned', range: undefined } : described;
  return {
    toValue(raw) {
      const physical = physicalOf(signal, isBit ? Math.abs(raw) : raw);
      if (physical === 0 || physical === 1) return physical === 1;
      const meaning = signal.names.has(raw) ? ` ("${signal.names.get(raw)}")` : '';
      throw new Error(`${signal.name} holds ${tidy(physical)}${meaning}, which is neither 0 nor 1`);
    },
    toRaw: (value) => checkedRaw(signal, numberFrom(value)),
  };
}

/** `Approach Limited`, `APPROACH_LIMITED` and `ApproachLimited` all give `approach-limited`. */
export function stateName(text: string): string {
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}+|\d+/gu) ?? [text];
  return words.join('-').toLowerCase();
}

export function stateCoding(signal: DbcSignal, nameOf: (text: string) => string): Coding {
  const names = new Map([...signal.names].map(([raw, text]) => [raw, nameOf(text)]));
  return {
    states: [...names.values()],
    toValue(raw) {
      const name = names.get(raw);
      if (name === undefined) throw new Error(`${signal.name} holds ${raw}, which is not in its value table`);
      return name;
    },
    toRaw(value) {
      const [raw, another] = [...names.keys()].filter((each) => names.get(each) === value);
      if (raw === undefined)
        throw new Error(
          `the value table of ${signal.name} has no "${String(value)}". ${suggest(String(value), [...names.values()])}`,
        );
      if (another !== undefined)
        throw new Error(
          `"${String(value)}" is both ${raw} and ${another} in the value table of ${signal.name}`,
        );
      if (!fits(signal, raw))
        throw new Error(`${raw} does not fit in the ${signal.bits} bits of ${signal.name}`);
      return raw;
    },
  };
}
