import { createPublicKey, type KeyObject, verify } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FILES } from '../files.ts';
import { fileOfRun } from '../journal/reader.ts';
import { auditChain } from './chain-audit.ts';
import { fingerprintOf } from './keys.ts';
import { hashIn, listFiles, type Manifest, parseManifest, sealBytes } from './manifest.ts';

export interface Trouble {
  readonly file: string;
  readonly line?: number;
  readonly change: 'changed' | 'removed' | 'added' | 'unproven';
  readonly says: string;
}

export interface Verification {
  readonly intact: boolean;
  readonly troubles: readonly Trouble[];
  readonly files: number;
  readonly records: number;
  /** The fingerprint of the key whose signature holds. */
  readonly signedBy?: string;
  /** The run did not seal its own folder: `report` did, afterwards. */
  readonly rebuilt: boolean;
  /** What was beside the run's files when they were sealed, and is not covered. */
  readonly others: readonly string[];
}

function signerOf(bytes: Buffer, signature: Buffer, pem: string): string | undefined {
  try {
    const key = createPublicKey(pem);
    return key.asymmetricKeyType === 'ed25519' && verify(null, bytes, key, signature)
      ? fingerprintOf(key)
      : undefined;
  } catch {
    return undefined;
  }
}

function checkSignature(
  folder: string,
  bytes: Buffer,
  { publicKey }: Manifest,
  wanted?: KeyObject,
): Trouble | string | undefined {
  const signature = sealBytes(folder, FILES.signature);
  const file = FILES.signature;
  if (publicKey === undefined) {
    if (signature)
      return { file, change: 'added', says: 'it was added, or the manifest was stripped of its key' };
    return wanted && { file: FILES.manifest, change: 'unproven', says: 'it is not signed' };
  }
  if (!signature) return { file, change: 'removed', says: 'the signature was removed' };
  const signer = signerOf(bytes, signature, publicKey);
  if (signer === undefined)
    return {
      file: FILES.manifest,
      change: 'changed',
      says: 'it or its signature was changed: they do not match',
    };
  if (!wanted || fingerprintOf(wanted) === signer) return signer;
  return { file, change: 'unproven', says: `it was signed with another key, ${signer}` };
}

function checkFiles(folder: string, { files, others }: Manifest): Trouble[] {
  // Only what is found in the folder is read, wherever the manifest's paths may lead.
  const found = listFiles(folder, (path) => !others.includes(path));
  const removed = Object.keys(files).filter((file) => !found.includes(file));
  return [
    ...removed.map((file): Trouble => ({ file, change: 'removed', says: 'the file was removed' })),
    ...found.flatMap((file): Trouble[] => {
      if (!Object.hasOwn(files, file))
        return others.includes(file) ? [] : [{ file, change: 'added', says: 'the file was added' }];
      return hashIn(folder, file) === files[file]
        ? []
        : [{ file, change: 'changed', says: 'the file was changed' }];
    }),
  ];
}

function checkJournal(folder: string, asSealed: boolean): { records: number; troubles: Trouble[] } {
  const file = FILES.journal;
  if (hashIn(folder, file) === undefined) return { records: 0, troubles: [] };
  const { troubles, records, ended, torn } = auditChain(join(folder, file));
  const found = troubles.map((trouble): Trouble => ({ file, ...trouble }));
  if (!ended && !asSealed) {
    const says = `it ends ${torn ? 'part way through the line ' : ''}after record ${records}, before the run did: the rest was removed or never written`;
    found.push({ file, line: records + 1, change: 'removed', says });
  }
  return { records, troubles: found };
}

/** Holds a run's folder against its manifest and its chain. With `publicKey`, it must be signed with that key. */
export function verifyRun(folder: string, { publicKey }: { publicKey?: KeyObject } = {}): Verification {
  if (!existsSync(join(folder, FILES.manifest))) fileOfRun(folder, FILES.journal);
  const bytes = sealBytes(folder, FILES.manifest);
  const manifest = parseManifest(bytes);
  const troubles: Trouble[] = [];
  const signed = bytes && manifest && checkSignature(folder, bytes, manifest, publicKey);
  if (typeof signed === 'object') troubles.push(signed);
  if (manifest) troubles.push(...checkFiles(folder, manifest));
  else if (bytes)
    troubles.push({ file: FILES.manifest, change: 'changed', says: 'it was changed, and cannot be read' });
  else
    troubles.push({
      file: FILES.manifest,
      change: 'removed',
      says: 'it was removed, or the run did not live to write it',
    });
  const journal = checkJournal(
    folder,
    manifest !== undefined && !troubles.some(({ file }) => file === FILES.journal),
  );
  troubles.push(...journal.troubles);
  return {
    intact: troubles.length === 0,
    troubles,
    files: Object.keys(manifest?.files ?? {}).length,
    records: journal.records,
    signedBy: typeof signed === 'string' ? signed : undefined,
    rebuilt: manifest?.rebuilt === true,
    others: manifest?.others ?? [],
  };
}
