import { sameValue, type Value } from '../signals/value.ts';

/** A condition on a value, as data. A bare value means equal to it. */
export type Match =
  | boolean
  | number
  | string
  | { readonly oneOf: readonly Value[]; readonly called?: string }
  | { readonly not: Match }
  | { readonly atLeast?: number; readonly atMost?: number }
  | { readonly fields: Readonly<Record<string, Match>> }
  | { readonly any: true };

/** `maybe` when a reading is within its accuracy of a bound. */
export type Answer = 'yes' | 'no' | 'maybe';

const OPPOSITE = { yes: 'no', no: 'yes', maybe: 'maybe' } as const;

export function matches(match: Match, value: Value | undefined, accuracy = 0): Answer {
  if (typeof match !== 'object') return match === value ? 'yes' : 'no';
  if ('any' in match) return 'yes';
  if ('oneOf' in match) return match.oneOf.some((one) => sameValue(one, value)) ? 'yes' : 'no';
  if ('not' in match) return OPPOSITE[matches(match.not, value, accuracy)];
  if ('fields' in match) {
    const fields = (value ?? {}) as Readonly<Record<string, Value>>;
    return Object.entries(match.fields).every(([name, one]) => matches(one, fields[name]) === 'yes')
      ? 'yes'
      : 'no';
  }
  const { atLeast = -Infinity, atMost = Infinity } = match;
  if (typeof value !== 'number' || value + accuracy < atLeast || value - accuracy > atMost) return 'no';
  return value - accuracy >= atLeast && value + accuracy <= atMost ? 'yes' : 'maybe';
}

/** The plain values that a match names, to be held against what the signal can be. */
export function valuesIn(match: Match): Value[] {
  if (typeof match !== 'object') return [match];
  if ('oneOf' in match) return [...match.oneOf];
  return 'not' in match ? valuesIn(match.not) : [];
}
