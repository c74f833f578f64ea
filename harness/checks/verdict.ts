import { type Interval, tidy } from '../signals/window.ts';

/** From best to worst. */
const ORDER = ['not-run', 'pass', 'inconclusive', 'fail', 'error', 'aborted'] as const;

export type Verdict = (typeof ORDER)[number];

/** Both ends are inclusive. */
export interface Limit {
  readonly min?: number;
  readonly max?: number;
}

/** `not-run` when there are none. */
export function worst(verdicts: Iterable<Verdict>): Verdict {
  let found: Verdict = 'not-run';
  for (const verdict of verdicts) if (ORDER.indexOf(verdict) > ORDER.indexOf(found)) found = verdict;
  return found;
}

/** Pass when all of the interval is inside the limit, fail when all of it is outside. */
export function compare(
  measured: Interval,
  { min = -Infinity, max = Infinity }: Limit,
): 'pass' | 'fail' | 'inconclusive' {
  const [low, high] = [tidy(measured.min), tidy(measured.max)];
  // Written so that NaN, or an interval that is inside out, decides nothing.
  if (!(low <= high && min <= max)) return 'inconclusive';
  if (low >= tidy(min) && high <= tidy(max)) return 'pass';
  return low > tidy(max) || high < tidy(min) ? 'fail' : 'inconclusive';
}

/** How far the worse end of the interval is inside the limit; negative when it is outside. */
export function marginOf(measured: Interval, { min, max }: Limit): number | undefined {
  const margin = Math.min(
    min === undefined ? Infinity : measured.min - min,
    max === undefined ? Infinity : max - measured.max,
  );
  return Number.isFinite(margin) ? tidy(margin) : undefined;
}
