import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { fileError } from '../harness/input/input-error.ts';

export const FILES = {
  journal: 'journal.jsonl',
  result: 'result.json',
  junit: 'junit.xml',
  report: 'report.html',
  traceability: 'traceability.csv',
  manifest: 'manifest.json',
  signature: 'manifest.sig',
} as const;

const CHUNK_BYTES = 1 << 16;

export function* chunksOf(path: string, chunkBytes = CHUNK_BYTES): Generator<Buffer> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (;;) {
      const chunk = Buffer.allocUnsafe(chunkBytes);
      const length = readSync(file, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw fileError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export function sha256(content: string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function sha256OfFile(path: string): string {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(path)) hash.update(chunk);
  return hash.digest('hex');
}
