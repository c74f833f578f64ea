import { type Interval, tidy, type Window } from '../signals/window.ts';
import type { Reckoning, ValueCheck } from './check.ts';
import type { Trace } from './trace.ts';
import { compare, type Limit } from './verdict.ts';
import { describeInterval } from './wording.ts';

function interpolate(trace: Trace, signal: string, instantMs: number): number {
  const index = trace.indexAt(signal, instantMs);
  const [before, after] = [trace.samples(signal)[index], trace.samples(signal)[index + 1]];
  if (!before || !after) return Number(before?.value);
  const share = (instantMs - before.latest) / (after.latest - before.latest);
  return Number(before.value) + share * (Number(after.value) - Number(before.value));
}

/** Every value that a numeric signal can have had in the window, or undefined if the trace does not cover it. */
export function valueDuring(
  trace: Trace,
  signal: string,
  { earliest, latest }: Window,
): Interval | undefined {
  if (trace.knownUntil(signal) < latest || trace.indexAt(signal, earliest) < 0) return undefined;
  const { continuous, accuracy = 0 } = trace.signals[signal] ?? {};
  const values = trace.stretches(signal, earliest, latest).map(({ sample }) => Number(sample.value));
  if (continuous)
    values.splice(0, 1, interpolate(trace, signal, earliest), interpolate(trace, signal, latest));
  return {
    min: values.reduce((a, b) => Math.min(a, b)) - accuracy,
    max: values.reduce((a, b) => Math.max(a, b)) + accuracy,
  };
}

export function reckonValue(check: ValueCheck, limit: Limit, trace: Trace): Reckoning {
  const { signal, at, origin = 0, sign = 1, slack = 0, what = signal } = check;
  const name = `${what} when ${at.what}`;
  const raw = valueDuring(trace, signal, at);
  if (!raw) {
    const verdict = trace.knownUntil(signal) < at.latest ? undefined : 'inconclusive';
    return { name, verdict, says: () => `${signal} was not being read when ${at.what}` };
  }
  const ends = [raw.min, raw.max].map((end) => (end - origin) * sign);
  const measured = { min: tidy(Math.min(...ends) - slack), max: tidy(Math.max(...ends) + slack) };
  const unit = trace.signals[signal]?.unit;
  const says = (): string => `${what} was ${describeInterval(measured, unit ?? '')} when ${at.what}`;
  return { name, verdict: compare(measured, limit), measured, unit, event: at, says };
}
