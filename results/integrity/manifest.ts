import { createPublicKey, type KeyObject, sign } from 'node:crypto';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FILES, sha256OfFile } from '../files.ts';
import { FORMAT } from '../run-records.ts';

export interface Manifest {
  readonly format: typeof FORMAT;
  readonly sealedAt: string;
  /** The run did not seal its own folder: `report` did, afterwards. */
  readonly rebuilt?: boolean;
  /** In PEM form, when `manifest.sig` is its signature. */
  readonly publicKey?: string;
  /** The SHA-256 of each file, by its path. */
  readonly files: Readonly<Record<string, string>>;
  /** What else was in the folder when it was sealed. A folder's name ends in a slash. */
  readonly others: readonly string[];
}

/** Everything under `folder` but the manifest, and but what `others` names. Links are not followed. */
export function listFiles(folder: string, others: readonly string[] = [], below = ''): string[] {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .map((entry) => `${below}${entry.name}${entry.isDirectory() ? '/' : ''}`)
    .filter((path) => path !== FILES.manifest && path !== FILES.signature && !others.includes(path))
    .flatMap((path) => (path.endsWith('/') ? listFiles(folder, others, path) : [path]))
    .sort();
}

/** What shares the folder with the run's own files. It may change, as a log of the run itself would. */
function strangers(folder: string, own: readonly string[], below = ''): string[] {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .map((entry) => `${below}${entry.name}${entry.isDirectory() ? '/' : ''}`)
    .filter((path) => path !== FILES.manifest && path !== FILES.signature && !own.includes(path))
    .flatMap((path) =>
      path.endsWith('/') && own.some((one) => one.startsWith(path)) ? strangers(folder, own, path) : [path],
    )
    .sort();
}

/** Undefined for anything but a regular file, which could not be read to an end. */
export function hashIn(folder: string, path: string): string | undefined {
  const full = join(folder, path);
  return statSync(full, { throwIfNoEntry: false })?.isFile() ? sha256OfFile(full) : undefined;
}

export function seal(
  folder: string,
  own: readonly string[],
  { key, rebuilt }: { key?: KeyObject; rebuilt?: boolean },
): void {
  const manifest: Manifest = {
    format: FORMAT,
    sealedAt: new Date().toISOString(),
    rebuilt,
    publicKey: key && String(createPublicKey(key).export({ type: 'spki', format: 'pem' })),
    files: Object.fromEntries(own.toSorted().map((path) => [path, sha256OfFile(join(folder, path))])),
    others: strangers(folder, own),
  };
  const bytes = Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`);
  if (key) writeFileSync(join(folder, FILES.signature), sign(null, bytes, key));
  writeFileSync(join(folder, FILES.manifest), bytes);
}
