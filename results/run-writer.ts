import type { KeyObject } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Stop } from '../harness/bench/bench.ts';
import { fileError } from '../harness/input/input-error.ts';
import { FILES, sha256 } from './files.ts';
import { newFolderName, requireNoRun, writeWhole } from './folder.ts';
import { seal } from './integrity/manifest.ts';
import { JournalWriter } from './journal/writer.ts';
import type { KeptFile } from './kept-files.ts';
import type { RunResult, TestResult } from './result.ts';
import { RunDigest } from './run-digest.ts';
import type { JournalRecord, RunStart } from './run-records.ts';

export interface WriterSettings {
  /** A new folder in results/runs if absent. */
  readonly out?: string;
  /** Signs the manifest. */
  readonly key?: KeyObject;
  /** Told once, if evidence cannot be written. The run must then stop. */
  readonly onTrouble?: (cause: string) => void;
}

/** A run's folder, while the run fills it. */
export class RunWriter {
  readonly folder: string;
  private readonly journal: JournalWriter;
  private readonly digest: RunDigest;
  /** Each file's hash, by its path. */
  private readonly written = new Map<string, string>();
  private trouble: string | undefined;

  constructor(
    start: RunStart,
    private readonly settings: WriterSettings,
  ) {
    this.folder = settings.out ?? newFolderName();
    requireNoRun(this.folder);
    const path = join(this.folder, FILES.journal);
    try {
      mkdirSync(this.folder, { recursive: true });
      this.journal = new JournalWriter(path, (error) => this.complain(fileError(path, error).message));
    } catch (error) {
      throw fileError(this.folder, error);
    }
    this.digest = new RunDigest(start, (file) => this.keep(file));
    this.record(start);
  }

  /** Gives the test that this record finishes, if it finishes one. */
  record(record: JournalRecord): TestResult | undefined {
    const { builder } = this.digest;
    if (record.type === 'bench' && builder.knows(record.id))
      return builder.bench?.id === record.id
        ? undefined
        : this.record({ type: 'bench-resumed', id: record.id });
    this.journal.write(record);
    return this.digest.add(record);
  }

  /** Ends the journal, writes the reports and seals the folder. If any of that fails, the result is an error. */
  finish(stop?: Stop, endedAt = new Date().toISOString()): RunResult {
    this.record({ type: 'run-end', endedAt, stop });
    this.journal.close();
    this.written.set(FILES.journal, this.journal.sha256());
    const known = this.trouble;
    const result = this.publish();
    if (this.trouble === known) return result;
    // No file may be left that gives a better verdict than the exit code does.
    for (const path of Object.values(FILES).filter((one) => one !== FILES.journal)) {
      rmSync(join(this.folder, path), { force: true });
      this.written.delete(path);
    }
    return this.publish();
  }

  private publish(): RunResult {
    const result = this.digest.builder.result(this.trouble);
    for (const file of this.digest.reports(result, this.journal.sha256())) this.keep(file);
    try {
      if (this.trouble === undefined) seal(this.folder, this.written, { key: this.settings.key });
    } catch (error) {
      this.complain(fileError(join(this.folder, FILES.manifest), error).message);
    }
    return result;
  }

  private keep(file: KeptFile): void {
    try {
      writeWhole(this.folder, file);
      this.written.set(file.path, sha256(file.text));
    } catch (error) {
      this.complain(fileError(file.path, error).message);
    }
  }

  private complain(cause: string): void {
    if (this.trouble !== undefined) return;
    const trouble = (this.trouble = `evidence cannot be written: ${cause}`);
    // Later, so that the records of stopping come after the one that is being written.
    queueMicrotask(() => this.settings.onTrouble?.(trouble));
  }
}
