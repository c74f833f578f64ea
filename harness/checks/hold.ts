import { secondsBetween, tidy } from '../signals/window.ts';
import type { HoldCheck, Reckoning } from './check.ts';
import { matches } from './match.ts';
import type { Stretch, Trace } from './trace.ts';
import { describeInterval, describeMatch, describeValue } from './wording.ts';

/** Why a short lapse could have gone unseen, if it could. */
function blindness({ signal, from, to, sight }: HoldCheck, trace: Trace): string | undefined {
  if (!sight) return undefined;
  let [blindMs, longestMs, coveredTo] = [0, 0, from.latest];
  for (const [start, end] of trace.gaps(signal)) {
    // The instants at which a pulse could have begun and been over before the next look.
    const [first, last] = [Math.max(start, coveredTo), Math.min(end - sight.pulseMs, to.latest)];
    if (last <= first) continue;
    [blindMs, longestMs, coveredTo] = [blindMs + last - first, Math.max(longestMs, end - start), last];
  }
  const percent = (100 * blindMs) / (to.latest - from.latest);
  if (percent <= sight.blindPercent) return undefined;
  return (
    `looks were up to ${Math.ceil(longestMs)} ms apart, so a lapse of ${sight.pulseMs} ms ` +
    `could have hidden in ${percent.toFixed(1)} % of the time`
  );
}

export function reckonHold(check: HoldCheck, trace: Trace): Reckoning {
  const { signal, match, from, to } = check;
  const info = trace.signals[signal];
  const name = `${signal} stayed ${describeMatch(match, info)} after ${from.what}`;
  const spanSeconds = tidy((to.latest - from.latest) / 1000);
  const wanted = `${describeMatch(match, info)} for ${Number(spanSeconds.toFixed(3))} s`;
  const undecided = (why: string): Reckoning => ({ name, verdict: 'inconclusive', says: () => why });
  if (!(spanSeconds > 0)) return undecided(`no time lay between when ${from.what} and when ${to.what}`);
  if (info?.type !== 'message' && trace.indexAt(signal, from.latest) < 0) {
    return undecided(`${signal} had not been read when ${from.what}`);
  }

  const answer = ({ sample }: Stretch): string => matches(match, sample.value, info?.accuracy);
  const lapses = trace
    .stretches(signal, from.latest, to.latest)
    .filter((stretch) => answer(stretch) !== 'yes');
  const sure = lapses.find(
    (lapse) =>
      answer(lapse) === 'no' &&
      lapse.sample.latest <= to.earliest &&
      (lapse.surelyUntil > from.latest || lapse.sample.earliest > from.latest),
  );
  const span = { min: spanSeconds };
  const watchedThrough = trace.knownUntil(signal) > to.latest;
  const lapse = sure ?? (watchedThrough ? lapses[0] : undefined);
  if (lapse) {
    const { min, max } = secondsBetween(from, lapse.sample);
    const measured = { min: Math.max(0, min), max: Math.max(0, max) };
    const says = (): string =>
      `${signal} was ${describeValue(lapse.sample.value, info)} ${describeInterval(measured, 's')} ` +
      `after ${from.what}, and had to stay ${wanted}`;
    return {
      name,
      unit: 's',
      span,
      verdict: sure ? 'fail' : 'inconclusive',
      measured,
      event: lapse.sample,
      says,
    };
  }
  if (!watchedThrough)
    return { name, verdict: undefined, says: () => `${signal} was not watched until ${to.what}` };

  const blind = blindness(check, trace);
  if (blind !== undefined) return undecided(`${name} at every look, but ${blind}`);
  return {
    name,
    unit: 's',
    span,
    verdict: 'pass',
    measured: { min: spanSeconds, max: spanSeconds },
    says: () => `${signal} stayed ${wanted} after ${from.what}`,
  };
}
