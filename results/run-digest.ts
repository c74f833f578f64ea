import { FILES } from './files.ts';
import { junitXml } from './junit.ts';
import { attachmentNamer, filesIn, type KeptFile } from './kept-files.ts';
import { Diagrams } from './report/diagrams.ts';
import { reportPage } from './report/report.ts';
import type { RunResult, TestResult } from './result.ts';
import { ResultBuilder } from './result-builder.ts';
import type { JournalRecord, RunStart } from './run-records.ts';
import { traceabilityCsv } from './traceability-csv.ts';

/** Everything that is made from a journal. The same records always give the same bytes. */
export class RunDigest {
  readonly builder: ResultBuilder;
  private readonly diagrams = new Diagrams();
  private readonly pathFor = attachmentNamer();

  /** `keep` is handed each file that a record carries. */
  constructor(
    start: RunStart,
    private readonly keep: (file: KeptFile) => void,
  ) {
    this.builder = new ResultBuilder(start);
  }

  /** Gives the test that this record finishes, if it finishes one. */
  add(record: JournalRecord): TestResult | undefined {
    const ended = this.builder.add(record);
    this.diagrams.add(record, this.builder.bench);
    for (const file of filesIn(record, this.pathFor)) this.keep(file);
    return ended;
  }

  /** The result first, so that a disk with little room still gets a verdict. */
  *reports(result: RunResult, journalSha256: string): Generator<KeptFile> {
    yield { path: FILES.result, text: `${JSON.stringify(result, null, 2)}\n` };
    yield { path: FILES.junit, text: junitXml(result) };
    yield { path: FILES.traceability, text: traceabilityCsv(result) };
    const all = this.diagrams.all();
    const diagrams = this.builder.ledger.attemptNumbers().map((number = 0) => all[number - 1]);
    yield { path: FILES.report, text: reportPage(result, diagrams, journalSha256) };
  }
}
