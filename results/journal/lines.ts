import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../../harness/input/input-error.ts';
import { chunksOf } from '../files.ts';

const LONGEST_LINE_MEGABYTES = 64;

/** Each line of a journal. The last may have been cut short. A checkout on Windows may have added returns. */
export function* linesOf(path: string): Generator<string> {
  const decoder = new StringDecoder('utf8');
  let rest = '';
  for (const chunk of chunksOf(path)) {
    const lines = decoder.write(chunk).split('\n');
    lines[0] = rest + (lines[0] ?? '');
    rest = lines.pop() ?? '';
    for (const line of lines) yield line.endsWith('\r') ? line.slice(0, -1) : line;
    if (rest.length > LONGEST_LINE_MEGABYTES * 2 ** 20)
      throw new InputError(`${path}: a line is longer than the limit of ${LONGEST_LINE_MEGABYTES} MB`);
  }
  if (rest !== '') yield rest;
}
