import { secondsBetween } from '../signals/window.ts';
import type { LatchCheck, Reckoning } from './check.ts';
import { matches } from './match.ts';
import type { Trace } from './trace.ts';
import { describeChange, describeInterval } from './wording.ts';

export function reckonLatch({ signal, from, to, releasedBy }: LatchCheck, trace: Trace): Reckoning {
  const name = `${signal} was never released out of turn`;
  const stretches = trace.stretches(signal, from.latest, to.latest).map(({ sample }) => sample);
  const releases = stretches.filter(
    (sample, index) => sample.value === false && stretches[index - 1]?.value === true,
  );

  for (const release of releases) {
    const unmet = releasedBy.find((condition) =>
      trace
        .stretches(condition.signal, release.earliest - condition.withinMs, release.latest)
        .every(
          ({ sample }) =>
            matches(condition.match, sample.value, trace.signals[condition.signal]?.accuracy) === 'no',
        ),
    );
    // A stimulus joins the trace when it is confirmed, which can be after its effect was seen.
    if (unmet && trace.knownUntil(unmet.signal) >= release.latest) {
      const when = `${describeInterval(secondsBetween(from, release), 's')} after ${from.what}`;
      const says = (): string =>
        `${describeChange(signal, false, trace.signals[signal])} ${unmet.otherwise}, ${when}`;
      return { name, verdict: 'fail', event: release, says };
    }
    if (unmet) return { name, verdict: undefined, says: () => `${unmet.signal} was not watched to the end` };
  }
  if (trace.knownUntil(signal) > to.latest) return { name, verdict: 'pass', says: () => name };
  return { name, verdict: undefined, says: () => `${signal} was not watched until ${to.what}` };
}
