import { type MonoTypeOperatorFunction, Observable } from 'rxjs';
import type { Alive } from '../signals/records.ts';
import type { BenchRecord } from './journal-records.ts';

const EVERY_MS = 1000;

/**
 * Proofs of life come with every poll. The journal keeps one a second, and the newest before anything that is
 * judged from them, so a stored run holds exactly what the live checks saw.
 */
export function coalesceAlive(): MonoTypeOperatorFunction<BenchRecord> {
  return (records$) =>
    new Observable((subscriber) => {
      const held = new Map<
        string,
        { until: number; sinceMs: number; gaps: NonNullable<Alive['gaps']>[number][] }
      >();
      const release = (source: string, pause?: Alive['pause']): void => {
        const { until, gaps } = held.get(source) ?? { until: NaN, gaps: [] };
        held.delete(source);
        subscriber.next({
          type: 'alive',
          source,
          until,
          ...(gaps.length > 0 && { gaps }),
          ...(pause && { pause }),
        });
      };
      const next = (record: BenchRecord): void => {
        if (record.type !== 'alive') {
          if (record.type !== 'sample' && record.type !== 'frame')
            [...held.keys()].forEach((source) => release(source));
          return subscriber.next(record);
        }
        const entry = held.get(record.source) ?? { until: record.until, sinceMs: record.until, gaps: [] };
        held.set(record.source, entry);
        entry.until = record.until;
        if (record.gaps) entry.gaps.push(...record.gaps);
        if (record.pause || entry.until - entry.sinceMs >= EVERY_MS) release(record.source, record.pause);
      };
      return records$.subscribe({
        next,
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}
