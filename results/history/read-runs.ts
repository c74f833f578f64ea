import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { fileError, InputError, messageOf } from '../../harness/input/input-error.ts';
import { FILES, sha256OfFile } from '../files.ts';
import { readResult } from '../read-result.ts';
import type { RunResult } from '../result.ts';
import { type Sighting, sightingsOf } from './sightings.ts';

const MOST_DEPTH = 4;

export function isRunFolder(folder: string): boolean {
  return existsSync(join(folder, FILES.result)) || existsSync(join(folder, FILES.journal));
}

/** The runs in a folder and in the folders below it. */
export function findRuns(folder: string, depth = MOST_DEPTH): string[] {
  if (isRunFolder(folder)) return [folder];
  if (depth === 0) return [];
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith('.') && name !== 'node_modules')
      .sort()
      .map((name) => join(folder, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory())
      .flatMap((path) => findRuns(path, depth - 1));
  } catch (error) {
    throw fileError(folder, error);
  }
}

/** Like `sightingsOf`, for a result from disk, whose inner shape nothing has vouched for. */
export function sightingsOfStored(folder: string, name: string, result: RunResult): Sighting[] {
  try {
    if (Number.isNaN(Date.parse(result.startedAt))) throw new Error('no start time');
    return sightingsOf(name, result);
  } catch {
    throw new InputError(`${join(folder, FILES.result)}: it is damaged. Rebuild it with "cabbench report"`);
  }
}

interface StoredRun extends Pick<RunResult, 'mergedFrom'> {
  readonly folder: string;
  readonly startedMs: number;
  /** The hash of its journal, if it is a shard. */
  readonly shardHash?: string;
  readonly sightings: Sighting[];
}

/** Everything that the runs under `root` showed, oldest first, with each run counted once. */
export function readRuns(root: string): { sightings: Sighting[]; leftOut: string[] } {
  const runs: StoredRun[] = [];
  const leftOut: string[] = [];
  const originals = new Map<string, string>();
  for (const folder of findRuns(root)) {
    try {
      const result = readResult(folder);
      const { startedAt, endedAt, seed, shard, mergedFrom, judged } = result;
      if (judged) throw new InputError(`${folder}: it was made by "check", and not on a bench`);
      const fingerprint = JSON.stringify([startedAt, endedAt, seed, shard?.index, result.benches]);
      const original = originals.get(fingerprint);
      if (original !== undefined) throw new InputError(`${folder}: it is a copy of ${original}`);
      const journal = join(folder, FILES.journal);
      runs.push({
        folder,
        startedMs: Date.parse(startedAt),
        mergedFrom,
        shardHash: shard && existsSync(journal) ? sha256OfFile(journal) : undefined,
        sightings: sightingsOfStored(folder, relative(root, folder) || basename(resolve(root)), result),
      });
      originals.set(fingerprint, folder);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      leftOut.push(messageOf(error));
    }
  }
  const merged = new Set(runs.flatMap(({ mergedFrom = [] }) => mergedFrom.map(({ sha256 }) => sha256)));
  const sightings = runs
    .filter(({ shardHash }) => shardHash === undefined || !merged.has(shardHash))
    .sort((a, b) => a.startedMs - b.startedMs)
    .flatMap((run) => run.sightings);
  return { sightings, leftOut };
}
