import type { SignalInfo } from '../../harness/signals/signal.ts';
import { unitNamed } from '../../harness/signals/units.ts';
import type { Value } from '../../harness/signals/value.ts';
import { tidy } from '../../harness/signals/window.ts';

/** Between what a link carries and what a plan sees. Either way throws on a value that has no meaning. */
export interface Conversion {
  fromRaw(raw: Value): Value;
  toRaw(value: Value): Value;
  /** What one raw count is worth. */
  readonly step?: number;
  /** The names that a state can have, where a map lists them. */
  readonly states?: readonly string[];
}

export interface ConversionKeys {
  readonly unit?: string;
  readonly scale?: number;
  readonly offset?: number;
  readonly invert?: boolean;
  readonly map?: Readonly<Record<string, Value>>;
}

function mapped(map: Readonly<Record<string, Value>>, { type }: SignalInfo): Conversion {
  const rawOf = (key: string): Value => (/^-?\d+(\.\d+)?$/.test(key) ? Number(key) : key);
  return {
    fromRaw(raw) {
      const key = [String(raw), String(Number(raw))].find((one) => Object.hasOwn(map, one));
      if (key === undefined) throw new Error(`read ${JSON.stringify(raw)}, which its map does not list`);
      return map[key] as Value;
    },
    toRaw(value) {
      const key = Object.keys(map).find((one) => map[one] === value);
      if (key === undefined) throw new Error(`its map has no entry for ${JSON.stringify(value)}`);
      return rawOf(key);
    },
    states: type === 'state' ? Object.values(map).map(String) : undefined,
  };
}

function switched(invert: boolean): Conversion {
  return {
    fromRaw(raw) {
      if (typeof raw !== 'boolean' && !Number.isFinite(raw))
        throw new Error(`read ${JSON.stringify(raw)}, not on or off`);
      return Boolean(raw) !== invert;
    },
    toRaw: (value) => Boolean(value) !== invert,
  };
}

function scaled({ unit, scale = 1, offset = 0 }: ConversionKeys): Conversion {
  const perUnit = unit === undefined ? 1 : (unitNamed(unit)?.value ?? NaN);
  return {
    fromRaw(raw) {
      if (typeof raw !== 'boolean' && !Number.isFinite(raw))
        throw new Error(`read ${String(raw)}, which is not a number`);
      return tidy((Number(raw) * scale + offset) * perUnit);
    },
    toRaw: (value) => tidy((Number(value) / perUnit - offset) / scale),
    step: Math.abs(scale * perUnit),
  };
}

export function conversionFor(info: SignalInfo, keys: ConversionKeys): Conversion {
  const { codec } = info;
  if (codec) return { fromRaw: (raw) => codec.decode(raw), toRaw: (value) => codec.encode(value) };
  if (keys.map) return mapped(keys.map, info);
  if (info.type === 'boolean') return switched(keys.invert ?? false);
  if (info.type === 'number') return scaled(keys);
  return {
    fromRaw(raw) {
      if (info.type === 'state' && typeof raw !== 'string')
        throw new Error(`read ${String(raw)}. Give it a map from values to names`);
      return raw;
    },
    toRaw: (value) => value,
  };
}
