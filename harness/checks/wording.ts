import type { SignalInfo } from '../signals/signal.ts';
import type { Value } from '../signals/value.ts';
import { type Interval, tidy } from '../signals/window.ts';
import type { Match } from './match.ts';
import type { Limit } from './verdict.ts';

/** `approach-limited` as `Approach Limited`. */
export function titleOf(name: string): string {
  return name.replaceAll('-', ' ').replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}

export function describeValue(value: Value | undefined, info?: SignalInfo): string {
  if (typeof value === 'number') return `${Math.round(value * 1000) / 1000} ${info?.unit ?? ''}`.trim();
  if (typeof value === 'string') return info?.type === 'state' ? titleOf(value) || value : value;
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return JSON.stringify(value) ?? 'unknown';
}

export function describeMatch(match: Match, info?: SignalInfo): string {
  if (typeof match !== 'object') return describeValue(match, info);
  if ('any' in match) return 'anything';
  if ('oneOf' in match)
    return match.called ?? (match.oneOf.map((value) => describeValue(value, info)).join(' or ') || 'silent');
  if ('not' in match) return `other than ${describeMatch(match.not, info)}`;
  if ('fields' in match) {
    return Object.entries(match.fields)
      .map(([name, one]) => `${name} ${describeMatch(one)}`)
      .join(', ');
  }
  const bounds = [
    match.atLeast === undefined ? '' : `at least ${describeValue(match.atLeast, info)}`,
    match.atMost === undefined ? '' : `at most ${describeValue(match.atMost, info)}`,
  ];
  return bounds.filter(Boolean).join(' and ');
}

/** The signal coming to match, as an event: `penalty came`. */
export function describeChange(signal: string, match: Match, info?: SignalInfo): string {
  const words = describeMatch(match, info);
  const own = typeof match === 'object' ? undefined : (info?.says?.[String(match)] ?? info?.says?.['*']);
  if (typeof own === 'string') return own.replace('{}', () => words);
  if (info?.type === 'message') return `${signal} carried ${words}`;
  return `${signal} ${typeof match === 'boolean' ? 'went' : 'became'} ${words}`;
}

/** Rounded outwards, so that the printed interval still holds the true value. */
export function describeInterval({ min, max }: Interval, unit: string): string {
  const digits = unit === 's' ? 3 : 2;
  const low = (Math.floor(tidy(min * 10 ** digits)) / 10 ** digits).toFixed(digits);
  const high = (Math.ceil(tidy(max * 10 ** digits)) / 10 ** digits).toFixed(digits);
  if (max === Infinity) return `${low} ${unit} or more`;
  return low === high ? `${low} ${unit}` : `${low}${min < 0 ? ' to ' : '–'}${high} ${unit}`;
}

export function describeLimit({ min, max }: Limit, unit: string): string {
  const [low, high] = [min, max].map((end) =>
    end === undefined ? undefined : Math.round(end * 1000) / 1000,
  );
  if (low === undefined) return `${high} ${unit}`;
  return high === undefined ? `${low} ${unit} or more` : `${low} to ${high} ${unit}`;
}
