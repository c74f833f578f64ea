import { closeSync, openSync, readSync } from 'node:fs';
import { fileError } from '../../harness/input/input-error.ts';

/** Small, so that the rows of a chunk die young and are cheap to collect. */
const CHUNK_BYTES = 16_384;

/** Lends `read` the bytes of a file or a pipe, a chunk at a time, and closes it whatever happens. */
export async function withChunks<T>(
  path: string,
  read: (chunks: Iterable<Buffer>) => T | Promise<T>,
): Promise<T> {
  function explained(call: () => number): number {
    try {
      return call();
    } catch (error) {
      throw fileError(path, error);
    }
  }
  const file = explained(() => openSync(path, 'r'));
  function* chunks(): Generator<Buffer> {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = explained(() => readSync(file, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  }
  try {
    return await read(chunks());
  } finally {
    closeSync(file);
  }
}
