import type { Sample } from '../signals/records.ts';
import { secondsBetween, type Window } from '../signals/window.ts';
import type { DelayCheck, Reckoning } from './check.ts';
import { type Answer, matches } from './match.ts';
import type { Trace } from './trace.ts';
import { compare, type Limit } from './verdict.ts';
import { describeChange, describeInterval, describeMatch, describeValue } from './wording.ts';

/** A late response is waited for as long again as its limit, within these bounds, to say how late it is. */
const OVERRUN_SECONDS = { least: 2, most: 30 };

export function reckonDelay(check: DelayCheck, limit: Limit, trace: Trace): Reckoning {
  const { signal, match, trigger } = check;
  const info = trace.signals[signal];
  const answer = (sample: Sample): Answer => matches(match, sample.value, info?.accuracy);
  const change = describeChange(signal, match, info);
  const name = `${change} after ${trigger.what}`;
  const start = trace.pastPause(trigger);
  const samples = trace.samples(signal);
  const armedIndex = trace.indexAt(signal, check.armedAt ?? trigger.earliest);

  if (info?.type !== 'message') {
    const before = samples[armedIndex];
    if (!before || answer(before) !== 'no') {
      const state = before ? `was already ${describeValue(before.value, info)}` : 'had not been read';
      return { name, verdict: 'inconclusive', says: () => `${signal} ${state} before ${trigger.what}` };
    }
  }

  // A reading within its accuracy of the bound opens the window, and one clear of it closes the window.
  let earliest: number | undefined;
  let event: Window | undefined;
  for (let index = armedIndex + 1, sample; !event && (sample = samples[index]); index++) {
    const found = answer(sample);
    if (found !== 'no') earliest ??= sample.earliest;
    if (found === 'yes') event = { earliest: earliest ?? sample.earliest, latest: sample.latest };
  }
  if (event) {
    const measured = secondsBetween(start, event);
    const says = (): string => `${change} ${describeInterval(measured, 's')} after ${trigger.what}`;
    return { name, verdict: compare(measured, limit), measured, unit: 's', event, says };
  }

  const watched = secondsBetween(start, { earliest: trace.knownUntil(signal), latest: Infinity });
  const measured = earliest === undefined ? watched : secondsBetween(start, { earliest, latest: Infinity });
  const settled = compare(watched, limit) !== 'inconclusive';
  const { least, most } = OVERRUN_SECONDS;
  return {
    name,
    verdict: settled ? compare(measured, limit) : undefined,
    ...(Number.isFinite(measured.min) && { measured, unit: 's' }),
    worthWaiting:
      limit.max !== undefined && watched.min < limit.max + Math.min(most, Math.max(least, limit.max)),
    says: () => {
      const state =
        info?.type === 'message'
          ? `had not carried ${describeMatch(match, info)}`
          : `was still ${describeValue(samples.at(-1)?.value, info)}, not ${describeMatch(match, info)},`;
      return `${signal} ${state} ${Math.max(0, watched.min).toFixed(3)} s after ${trigger.what}`;
    },
  };
}
