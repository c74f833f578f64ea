import type { Stop } from '../../harness/bench/bench.ts';
import type { TestResult } from '../../results/result.ts';
import type { BenchStart, JournalRecord } from '../../results/run-records.ts';
import type { RunWriter } from '../../results/run-writer.ts';
import type { View } from '../run/view.ts';
import type { Candidate, Dispatcher } from './dispatcher.ts';
import { OpenTest } from './open-test.ts';

/** What a bench has sent and the journal does not yet have. A test's records must go in together. */
interface Tray {
  readonly start: BenchStart;
  readonly records: JournalRecord[];
}

/** Puts the benches' records into one journal, and decides whether each attempt at a test stands. */
export class Gatherer {
  /** Why the run is ending early. From then on no test is tried again. */
  stop: Stop | undefined;
  private readonly trays = new Map<Candidate, Tray>();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly writer: Pick<RunWriter, 'record'>,
    private readonly view: Pick<View, 'testEnded' | 'notice'>,
  ) {}

  add(bench: Candidate, records: readonly JournalRecord[]): void {
    for (const record of records) {
      if (record.type === 'bench') this.trays.set(bench, { start: record, records: [] });
      else this.trays.get(bench)?.records.push(record);
    }
  }

  /** The bench has finished a test, and is ready for another. */
  ready(bench: Candidate): void {
    const test = this.write(bench);
    if (test) this.conclude(bench, test);
  }

  /** The bench does no more. `why` is `aborted` when its agent went, and `error` when the bench itself failed. */
  left(bench: Candidate, why: Stop): void {
    const open = new OpenTest();
    for (const record of this.trays.get(bench)?.records ?? []) open.follow(record);
    const unfinished = open.ending(this.stop ?? { ...why, verdict: 'error' });
    if (unfinished) this.add(bench, [unfinished]);
    const test = this.write(bench);
    if (test) {
      const cutShort = why.verdict === 'aborted' && (unfinished || test.verdict === 'aborted');
      if (cutShort && !this.stop) this.giveUpAttempt(bench, test, why.reason);
      else this.conclude(bench, test);
    }
    this.dispatcher.leave(bench);
  }

  private conclude(bench: Candidate, test: TestResult): void {
    if (test.verdict === 'not-run' && this.dispatcher.declined(bench)) {
      this.writer.record({ type: 'retry', id: test.id, reason: test.reason ?? 'this bench cannot run it' });
    } else {
      this.dispatcher.finished(bench);
      this.view.testEnded(test);
    }
  }

  private giveUpAttempt(bench: Candidate, test: TestResult, reason: string): void {
    this.writer.record({ type: 'retry', id: test.id, reason });
    const failed = test.checks.some(({ verdict }) => verdict === 'fail');
    if (!failed && this.dispatcher.lost(bench)) return this.view.notice(`To run again: ${test.title}`);
    this.dispatcher.finished(bench);
    this.view.testEnded({ ...test, verdict: failed ? 'fail' : 'error', reason });
  }

  /** Gives the test that the records held, if they held one. */
  private write(bench: Candidate): TestResult | undefined {
    const tray = this.trays.get(bench);
    if (!tray) return undefined;
    let ended = this.writer.record(tray.start);
    for (const record of tray.records.splice(0)) ended = this.writer.record(record) ?? ended;
    return ended;
  }
}
