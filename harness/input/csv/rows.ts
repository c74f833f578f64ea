import Papa from 'papaparse';
import { InputError } from '../input-error.ts';

const MAX_ROW_CHARACTERS = 1_000_000;

export interface Row {
  /** The line of the file on which the row starts, counted from 1. */
  readonly line: number;
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
}

function parserFor(separator: string): (text: string) => Papa.ParseResult<string[]> {
  // One parser for the whole file: `Papa.parse` on each chunk doubles the cost, in garbage collection.
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n', fastMode: false });
  // It takes a quote for plain text unless that is the very first character of its cell.
  const spacedQuote = new RegExp(`(^|[${separator}]) *("[^"]*(?:""[^"]*)*"?)`, 'gm');
  return (text) => {
    const tight = text.includes(' "') ? text.replace(spacedQuote, '$1$2') : text;
    return parser.parse(tight, 0, false) as Papa.ParseResult<string[]>;
  };
}

export function splitLine(line: string, separator: string): string[] {
  return (parserFor(separator)(line).data[0] ?? []).map((cell) => cell.trim());
}

function lineBreaksIn(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell.includes('\n')) count += cell.split('\n').length - 1;
  return count;
}

/** The rows of `texts`, a batch for each piece. A row may be spread over any number of pieces. */
export function* splitRows(
  path: string,
  texts: Iterable<string>,
  separator: string,
  firstLine: number,
): Generator<Row[]> {
  const parse = parserFor(separator);
  let line = firstLine;
  let held = '';
  const badQuote = (): InputError =>
    new InputError(`${path}:${line}: a quoted cell does not end properly. Write a quote inside one as ""`);

  function takeWholeRows(): Row[] {
    const end = held.lastIndexOf('\n');
    if (end < 0) return [];
    const block = held.slice(0, end);
    const { data, errors } = parse(`${block}\n`);
    const quoted = block.includes('"');
    const startLine = line;
    const rows: Row[] = [];
    // The last row is either the nothing that follows the last line end, or has a quote that is still open.
    for (const cells of data.slice(0, errors[0]?.row ?? -1)) {
      rows.push({ line, cells });
      line += quoted ? 1 + lineBreaksIn(cells) : 1;
      for (let column = 0; column < cells.length; column++) cells[column] = (cells[column] ?? '').trim();
    }
    if (errors[0]?.code === 'InvalidQuotes') throw badQuote();
    const unfinished = errors[0] ? block.split('\n').slice(line - startLine) : [];
    held = [...unfinished, held.slice(end + 1)].join('\n');
    return rows;
  }

  for (const text of texts) {
    held += text;
    yield takeWholeRows();
    if (held.length <= MAX_ROW_CHARACTERS) continue;
    if (held.includes('\n')) throw badQuote();
    throw new InputError(
      `${path}:${line}: the row is longer than the limit of ${MAX_ROW_CHARACTERS} characters`,
    );
  }
  held += '\n';
  yield takeWholeRows();
  if (held !== '') throw badQuote();
}
