import { chunksOf } from '../../results/files.ts';

/** Small, so that the rows of a chunk die young and are cheap to collect. */
const CHUNK_BYTES = 16_384;

/** Lends `read` the bytes of a file or a pipe, a chunk at a time, and closes it whatever happens. */
export async function withChunks<T>(
  path: string,
  read: (chunks: Iterable<Buffer>) => T | Promise<T>,
): Promise<T> {
  const chunks = chunksOf(path, CHUNK_BYTES);
  try {
    return await read(chunks);
  } finally {
    chunks.return(undefined);
  }
}
