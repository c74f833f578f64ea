import { createPublicKey, type KeyObject, sign } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { FILES, sha256OfFile } from '../files.ts';
import { FORMAT } from '../run-records.ts';

const MAX_BYTES = 64 * 2 ** 20;

const schema = z.strictObject({
  format: z.literal(FORMAT),
  sealedAt: z.string(),
  /** The run did not seal its own folder: `report` did, afterwards. */
  rebuilt: z.boolean().optional(),
  /** In PEM form, when `manifest.sig` is its signature. */
  publicKey: z.string().optional(),
  /** The SHA-256 of each file, by its path. */
  files: z.record(z.string(), z.string()),
  /** What else was in the folder when it was sealed. A folder's name ends in a slash. */
  others: z.array(z.string()),
});

export type Manifest = z.output<typeof schema>;

/** What is in `folder` beside the manifest. Links are not followed, nor folders that `enter` turns down. */
export function listFiles(folder: string, enter: (path: string) => boolean, below = ''): string[] {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .map((entry) => `${below}${entry.name}${entry.isDirectory() ? '/' : ''}`)
    .filter((path) => path !== FILES.manifest && path !== FILES.signature)
    .flatMap((path) => (path.endsWith('/') && enter(path) ? listFiles(folder, enter, path) : [path]))
    .sort();
}

/** Undefined for anything but a regular file, which might never be read to its end. */
export function hashIn(folder: string, path: string): string | undefined {
  const full = join(folder, path);
  return lstatSync(full, { throwIfNoEntry: false })?.isFile() ? sha256OfFile(full) : undefined;
}

/** The bytes of the manifest or of its signature. Empty if it is there, but cannot be one. */
export function sealBytes(folder: string, name: string): Buffer | undefined {
  const path = join(folder, name);
  if (!existsSync(path)) return undefined;
  const status = lstatSync(path);
  return status.isFile() && status.size <= MAX_BYTES ? readFileSync(path) : Buffer.alloc(0);
}

export function parseManifest(bytes: Buffer | undefined): Manifest | undefined {
  try {
    return schema.parse(JSON.parse(String(bytes)));
  } catch {
    return undefined;
  }
}

/** `own` has each of the run's files with its hash. Others are only named: a log of the run may still be growing. */
export function seal(
  folder: string,
  own: ReadonlyMap<string, string>,
  { key, rebuilt }: { key?: KeyObject; rebuilt?: boolean },
): void {
  const paths = [...own.keys()].sort();
  const manifest: Manifest = {
    format: FORMAT,
    sealedAt: new Date().toISOString(),
    rebuilt,
    publicKey: key && String(createPublicKey(key).export({ type: 'spki', format: 'pem' })),
    files: Object.fromEntries(paths.map((path) => [path, own.get(path) ?? ''])),
    others: listFiles(folder, (below) => paths.some((path) => path.startsWith(below))).filter(
      (path) => !own.has(path),
    ),
  };
  const bytes = Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`);
  if (key) writeFileSync(join(folder, FILES.signature), sign(null, bytes, key));
  writeFileSync(join(folder, FILES.manifest), bytes);
}
