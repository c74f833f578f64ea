import type { Check } from '../checks/check.ts';
import { type Match, valuesIn } from '../checks/match.ts';
import { closest, suggest } from '../input/suggest.ts';
import type { SignalType } from '../signals/signal.ts';
import type { Value, Values } from '../signals/value.ts';
import type { Bench } from './bench.ts';
import { Halt } from './halt.ts';
import type { Rig } from './rig.ts';

function fits(type: SignalType, value: Value): boolean {
  if (type === 'number') return Number.isFinite(value);
  if (type === 'boolean') return typeof value === 'boolean';
  return type === 'state' ? typeof value === 'string' : value !== undefined;
}

export function requireSignal(bench: Pick<Bench, 'signals'>, signal: string): void {
  if (Object.hasOwn(bench.signals, signal)) return;
  const near = closest(signal, Object.keys(bench.signals));
  throw new Halt('not-run', `the rig has no ${signal}${near === undefined ? '' : ` (it has ${near})`}`);
}

/** A rig that lacks an output, or may not drive that value, cannot run the test. A value of the wrong type is the plan's error. */
export function requireDrivable({ ports, unit }: Rig, values: Values): void {
  for (const [signal, value] of Object.entries(values)) {
    const port = ports.get(signal);
    if (!port) throw new Halt('not-run', `the rig has no ${signal}`);
    if (port.direction !== 'output') throw new Error(`${signal} is an input, and cannot be driven`);
    if (!fits(port.type, value))
      throw new Error(`${signal} is a ${port.type}, and cannot be ${String(value)}`);
    const refusal = port.forbids?.(value, unit.traits) ?? port.refuses?.(value);
    if (refusal !== undefined) throw new Halt('not-run', refusal);
  }
}

/** Refuses a match that could never be true, since its opposite could never fail. */
export function requireMatchable(bench: Bench, signal: string, match: Match): void {
  requireSignal(bench, signal);
  const type = bench.signals[signal]?.type ?? 'record';
  const known = ['oneOf', 'called', 'not', 'atLeast', 'atMost', 'fields', 'any'];
  if (typeof match === 'object') {
    const entries = Object.entries(match ?? {});
    const sound =
      entries.length > 0 &&
      entries.every(([key, part]) => known.includes(key) && part !== undefined && !Number.isNaN(part));
    if (!sound)
      throw new Error(
        `${JSON.stringify(match)} is not a condition. Use a value, or one of: ${known.join(', ')}`,
      );
    if ('not' in match) return requireMatchable(bench, signal, match.not);
    if (('atLeast' in match || 'atMost' in match) && type !== 'number')
      throw new Error(`${signal} is not a number`);
  }
  for (const value of valuesIn(match)) {
    if (!fits(type, value))
      throw new Error(`${signal} is a ${type}, and can never be ${JSON.stringify(value)}`);
  }
  const states = bench.rig.ports.get(signal)?.states;
  if (states && typeof match === 'string' && !states.includes(match)) {
    throw new Halt('not-run', `the rig cannot show ${signal} as "${match}". ${suggest(match, states)}`);
  }
}

export function checkSignalsOf(check: Check, bench: Bench): void {
  if (check.kind === 'delay' || check.kind === 'hold') requireMatchable(bench, check.signal, check.match);
  else if ('signal' in check) requireSignal(bench, check.signal);
  const moments = {
    delay: ['trigger'],
    hold: ['from', 'to'],
    latch: ['from', 'to'],
    value: ['at'],
    measured: [],
    fact: [],
  };
  for (const key of moments[check.kind]) {
    const moment = (check as unknown as Record<string, { earliest?: number; latest?: number } | undefined>)[
      key
    ];
    if (!Number.isFinite(moment?.earliest) || !Number.isFinite(moment?.latest)) {
      throw new Error(
        `the ${check.requirement} check was given something that is not a moment. Is an "await" missing?`,
      );
    }
  }
}
