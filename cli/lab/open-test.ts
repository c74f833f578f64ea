import type { Stop } from '../../harness/bench/bench.ts';
import type { TestEnd } from '../../harness/bench/journal-records.ts';
import type { JournalRecord } from '../../results/run-records.ts';

/** Follows one bench's records, to end a test that the bench never will before another's records follow it. */
export class OpenTest {
  private id: string | undefined;
  private lastMs = 0;

  follow(record: JournalRecord): void {
    if (record.type === 'test-start') this.id = record.id;
    if (record.type === 'test-end') this.id = undefined;
    if ('at' in record) this.lastMs = record.at;
  }

  /** Undefined if no test is open. */
  ending({ verdict, reason }: Stop): TestEnd | undefined {
    if (this.id === undefined) return undefined;
    return {
      type: 'test-end',
      id: this.id,
      at: this.lastMs,
      verdict,
      reason,
      ending: verdict,
      specReadings: {},
    };
  }
}
