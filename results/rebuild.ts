import type { KeyObject } from 'node:crypto';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, InputError } from '../harness/input/input-error.ts';
import { FILES, sha256, sha256OfFile } from './files.ts';
import { writeWhole } from './folder.ts';
import { hashIn, parseManifest, seal, sealBytes } from './integrity/manifest.ts';
import { readJournal, readStart } from './journal/reader.ts';
import type { KeptFile } from './kept-files.ts';
import type { RunResult } from './result.ts';
import { RunDigest } from './run-digest.ts';

export interface Rebuilt {
  readonly result: RunResult;
  readonly written: readonly string[];
  /** Sealed files that told of a longer journal, by their new paths. */
  readonly setAside: readonly string[];
}

function setAside(folder: string, path: string): string {
  const kept = `superseded/${path}`;
  mkdirSync(dirname(join(folder, kept)), { recursive: true });
  renameSync(join(folder, path), join(folder, kept));
  return kept;
}

/**
 * Makes a run's files again from its journal. A manifest is never replaced, so this cannot hide a change from
 * `verify`, and a file that the manifest vouches for is never lost.
 */
export function rebuildRun(folder: string, { key }: { key?: KeyObject } = {}): Rebuilt {
  const files: KeptFile[] = [];
  const digest = new RunDigest(readStart(folder), (file) => files.push(file));
  const sealed = existsSync(join(folder, FILES.manifest));
  if (sealed && key) throw new InputError(`${folder}: it is sealed already, and cannot be signed again`);
  for (const record of readJournal(folder)) digest.add(record);
  const journalSha256 = sha256OfFile(join(folder, FILES.journal));
  const result = digest.builder.result();
  files.push(...digest.reports(result, journalSha256));

  const vouched = parseManifest(sealBytes(folder, FILES.manifest))?.files ?? {};
  const rebuilt = { result, written: [] as string[], setAside: [] as string[] };
  const hashes = new Map(files.map(({ path, text }) => [path, sha256(text)]));
  try {
    for (const file of files) {
      const present = hashIn(folder, file.path);
      if (present === hashes.get(file.path)) continue;
      if (present !== undefined && present === vouched[file.path]) {
        // Another version of cabbench may word the same journal differently.
        if (journalSha256 === vouched[FILES.journal]) continue;
        rebuilt.setAside.push(setAside(folder, file.path));
      }
      writeWhole(folder, file);
      rebuilt.written.push(file.path);
    }
    if (!sealed) seal(folder, hashes.set(FILES.journal, journalSha256), { key, rebuilt: true });
  } catch (error) {
    throw fileError(folder, error);
  }
  return rebuilt;
}
