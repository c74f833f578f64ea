import { FILES } from './files.ts';
import { junitXml } from './junit.ts';
import { filesIn, type KeptFile } from './kept-files.ts';
import type { RunResult, TestResult } from './result.ts';
import { ResultBuilder } from './result-builder.ts';
import type { JournalRecord, RunStart } from './run-records.ts';

/** Everything that is made from a journal. The same records always give the same bytes. */
export class RunDigest {
  readonly builder: ResultBuilder;
  private attempts = 0;

  /** `keep` is handed each file that a record carries. */
  constructor(
    start: RunStart,
    private readonly keep: (file: KeptFile) => void,
  ) {
    this.builder = new ResultBuilder(start);
  }

  /** Gives the test that this record finishes, if it finishes one. */
  add(record: JournalRecord): TestResult | undefined {
    if (record.type === 'test-start') this.attempts++;
    const ended = this.builder.add(record);
    for (const file of filesIn(record, this.attempts)) this.keep(file);
    return ended;
  }

  /** The smallest first, so that a disk with little room still gets a verdict. */
  *reports(result: RunResult): Generator<KeptFile> {
    yield { path: FILES.result, text: `${JSON.stringify(result, null, 2)}\n` };
    yield { path: FILES.junit, text: junitXml(result) };
  }
}
