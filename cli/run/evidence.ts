import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, InputError } from '../../harness/input/input-error.ts';
import { JournalWriter } from '../../results/journal-writer.ts';
import { junitXml } from '../../results/junit.ts';
import type { RunResult } from '../../results/result.ts';
import type { JournalRecord } from '../../results/run-records.ts';

const RUN_FILES = ['journal.jsonl', 'result.json', 'junit.xml'];

/** A run's folder, while the run fills it. */
export interface Evidence {
  readonly folder: string;
  record(record: JournalRecord): void;
  finish(result: RunResult): void;
}

function newFolderName(): string {
  const stamp = new Date().toISOString().replace(/:|\.\d+/g, '');
  return join('results', 'runs', `${stamp}-${process.pid}`);
}

export function openEvidence(out: string | undefined, onTrouble: (cause: string) => void): Evidence {
  const folder = out ?? newFolderName();
  if (RUN_FILES.some((file) => existsSync(join(folder, file)))) {
    throw new InputError(
      `${folder}: it holds a run already, and a run never overwrites another. Choose a new folder`,
    );
  }
  const path = join(folder, 'journal.jsonl');
  try {
    mkdirSync(folder, { recursive: true });
    const journal = new JournalWriter(path, (error) => onTrouble(fileError(path, error).message));
    return {
      folder,
      record: (record) => journal.write(record),
      finish(result) {
        journal.close();
        writeFileSync(join(folder, 'result.json'), `${JSON.stringify(result, null, 2)}\n`);
        writeFileSync(join(folder, 'junit.xml'), junitXml(result));
      },
    };
  } catch (error) {
    throw fileError(folder, error);
  }
}
