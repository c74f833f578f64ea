import iconv from 'iconv-lite';
import { fileError, InputError } from '../../harness/input/input-error.ts';
import { detectEncoding } from '../../harness/input/text.ts';
import { type CandumpLine, parseCandumpLine } from './candump-line.ts';

const MAX_LINE_CHARACTERS = 4096;
/** A return that ends a chunk may be half of CR LF, so it waits for the next. Ctrl-Z ends some Windows files. */
// eslint-disable-next-line no-control-regex
const LINE_END = /\r{0,2}\n|\r(?!\r?$)|\x1a/;

export type LogEntry = CandumpLine & { readonly line: number; readonly text: string };

async function* textOf(path: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  try {
    for await (const chunk of chunks)
      yield (decoder ??= iconv.getDecoder(detectEncoding(chunk))).write(chunk);
  } catch (error) {
    throw fileError(path, error);
  }
  yield `${decoder?.end() ?? ''}\n`;
}

/** The entries of a candump log, a batch for each chunk read, so a log of any length takes little memory. */
export async function* readCandumpLog(
  path: string,
  chunks: AsyncIterable<Buffer>,
): AsyncGenerator<LogEntry[]> {
  let unfinished = '';
  let line = 0;
  for await (const more of textOf(path, chunks)) {
    const lines = (unfinished + more).split(LINE_END);
    const overlong = lines.findIndex((text) => text.length > MAX_LINE_CHARACTERS);
    unfinished = lines.at(-1) ?? '';
    // Index -1 leaves out the unfinished line.
    yield lines.slice(0, overlong).flatMap((text) => {
      const parsed = parseCandumpLine(text);
      line++;
      return parsed ? [{ ...parsed, line, text }] : [];
    });
    if (overlong >= 0)
      throw new InputError(
        `${path}:${line + 1}: no line of a candump log is over ${MAX_LINE_CHARACTERS} characters`,
      );
  }
}
