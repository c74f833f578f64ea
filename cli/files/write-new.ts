import { closeSync, openSync, writeFileSync } from 'node:fs';
import { fileError } from '../../harness/input/input-error.ts';

const WRITE_AT_CHARACTERS = 1 << 16;

/** Writes a file that must not exist yet, so that a slip cannot overwrite evidence. Gives the number of pieces. */
export function writeNew(path: string, pieces: Iterable<string>): number {
  let [file, count, text]: [number | undefined, number, string] = [undefined, 0, ''];
  try {
    file = openSync(path, 'wx');
    for (const piece of pieces) {
      [count, text] = [count + 1, text + piece];
      if (text.length < WRITE_AT_CHARACTERS) continue;
      writeFileSync(file, text);
      text = '';
    }
    writeFileSync(file, text);
    return count;
  } catch (error) {
    throw fileError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
