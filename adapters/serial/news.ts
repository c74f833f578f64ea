import type { Value, Values } from '../../harness/signals/value.ts';

const MOST_CHANGES_IN_A_RUN = 8;
const STILL_MS = 1000;

/**
 * Says which readings are worth a raw frame in the journal: those in which a value changed. A counter or a noisy
 * gauge stops counting after a few changes, until it has been still for a second.
 */
export function newsFilter(): (values: Values, atMs: number) => boolean {
  const known = new Map<string, { value: Value; changedAtMs: number; run: number }>();
  return (values, atMs) => {
    let isNews = false;
    for (const [signal, value] of Object.entries(values)) {
      const last = known.get(signal);
      if (last?.value === value) continue;
      const run = last && atMs - last.changedAtMs < STILL_MS ? last.run + 1 : 1;
      known.set(signal, { value, changedAtMs: atMs, run });
      isNews ||= run <= MOST_CHANGES_IN_A_RUN;
    }
    return isNews;
  };
}
