import { defer, map } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Link, LinkEvent } from '../../harness/signals/link.ts';
import type { Value, Values } from '../../harness/signals/value.ts';
import type { Conversion } from './conversion.ts';

/** An input that a binding makes from others of the same source. */
export interface Derived {
  readonly from: readonly string[];
  derive(values: Values): Value | undefined;
}

/** The same link, speaking in the signals' own types and units. `derived` may be filled in until it opens. */
export function convertedLink(
  raw: Link,
  conversions: ReadonlyMap<string, Conversion>,
  derived: ReadonlyMap<string, Derived>,
): Link {
  const convert = (values: Values, way: 'fromRaw' | 'toRaw'): Record<string, Value> => {
    const converted: Record<string, Value> = {};
    for (const signal in values) {
      const conversion = conversions.get(signal);
      try {
        if (conversion) converted[signal] = conversion[way](values[signal] as Value);
      } catch (error) {
        throw new Error(`${signal}: ${messageOf(error)}`, { cause: error });
      }
    }
    return converted;
  };

  const newest: Record<string, Value> = {};
  const translate = (event: LinkEvent): LinkEvent => {
    if (event.kind !== 'reading') return event;
    try {
      const values = convert(event.values, 'fromRaw');
      if (derived.size > 0) Object.assign(newest, values);
      for (const [signal, { from, derive }] of derived) {
        const value = from.some((part) => part in values) ? derive(newest) : undefined;
        if (value !== undefined) values[signal] = newest[signal] = value;
      }
      return { ...event, values };
    } catch (error) {
      return { kind: 'fault', cause: messageOf(error) };
    }
  };

  const sourceOf = (signal: string): string => {
    const part = derived.get(signal)?.from[0];
    return part === undefined ? raw.sourceOf(signal) : sourceOf(part);
  };
  const readBack = raw.readBack?.bind(raw);
  return {
    events$: raw.events$.pipe(map(translate)),
    endpoints: raw.endpoints,
    sourceOf,
    open: () => raw.open(),
    write: (values) => defer(() => raw.write(convert(values, 'toRaw'))),
    readBack: readBack && (async (signals) => convert(await readBack(signals), 'fromRaw')),
    close: () => raw.close(),
  };
}
