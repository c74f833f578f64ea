import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../harness/input/input-error.ts';
import { FILES } from '../files.ts';
import { FORMAT, type JournalRecord, type RunStart } from '../run-records.ts';
import { CHAIN_START, type ChainLink, hashAfter, parseLine, recordOf } from './chain.ts';
import { linesOf } from './lines.ts';

/** Refuses anything that is not a run's folder with that file in it. */
export function fileOfRun(folder: string, name: string): string {
  const path = join(folder, name);
  if (!existsSync(folder)) throw new InputError(`${folder}: no such folder`);
  if (!statSync(folder).isDirectory())
    throw new InputError(`${folder}: this is a file. Give the run's folder`);
  if (existsSync(path)) return path;
  const unfinished = existsSync(join(folder, FILES.journal));
  throw new InputError(
    `${folder}: it has no ${name}${unfinished ? '. Rebuild it with "cabbench report"' : ", so it is not a run's folder"}`,
  );
}

export function requireFormat(path: string, format: unknown): void {
  if (format === FORMAT) return;
  throw new InputError(
    `${path}: it is of format ${String(format)}, and this cabbench reads format ${FORMAT}`,
  );
}

/** A run's records, with the chain checked as they are read. A last line that was cut short is left out. */
export function* readJournal(folder: string): Generator<JournalRecord> {
  const path = fileOfRun(folder, FILES.journal);
  let last: ChainLink = CHAIN_START;
  let torn = false;
  const broken = (): InputError =>
    new InputError(
      `${path}:${last.seq + 1}: the journal was changed or damaged here. "cabbench verify" says how`,
    );
  for (const text of linesOf(path)) {
    if (torn) throw broken();
    const line = parseLine(text);
    if (!line) {
      torn = true;
      continue;
    }
    if (line.hash !== hashAfter(last, line.body)) throw broken();
    const record = recordOf(line);
    if (last === CHAIN_START) requireFormat(path, record.type === 'run-start' ? record.format : undefined);
    last = line;
    yield record;
  }
  if (last === CHAIN_START) throw new InputError(`${path}: it does not hold one whole record`);
}

export function readStart(folder: string): RunStart {
  const [start] = readJournal(folder);
  return start as RunStart;
}
