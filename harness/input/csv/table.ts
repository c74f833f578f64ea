import { InputError } from '../input-error.ts';
import { decodeChunks } from './decode.ts';
import { type Column, findHeader, type Layout, MAX_TITLE_LINES } from './header.ts';
import { type DecimalMark, decimalMarkOf, parseNumber } from './numbers.ts';
import { type Row, splitLine, splitRows } from './rows.ts';

/** How much of the file is searched for its header and its decimal mark. */
const HEAD_CHARACTERS = 65_536;
const SAMPLE_LINES = 200;

/** A cell as a message quotes it. */
export function quoted(cell: string): string {
  return cell === '' ? 'an empty cell' : JSON.stringify(cell.length > 60 ? `${cell.slice(0, 60)}…` : cell);
}

/** A CSV file as spreadsheets and loggers save it, read once from start to end in constant memory. */
export class CsvTable {
  readonly columns: readonly Column[];
  private readonly decimalMark: DecimalMark;
  private readonly batches: Iterable<Row[]>;

  constructor(
    readonly path: string,
    chunks: Iterable<Uint8Array>,
    layout: Layout,
  ) {
    const texts = decodeChunks(chunks);
    let head = '';
    for (let next = texts.next(); !next.done; next = texts.next()) {
      head += next.value;
      if (head.length >= HEAD_CHARACTERS) break;
    }
    const lines = head.split('\n');
    const { separator, columns, linesBeforeData } = findHeader(path, lines.slice(0, MAX_TITLE_LINES), layout);
    const data = lines.slice(linesBeforeData);
    function* rest(): Generator<string> {
      yield data.join('\n');
      yield* texts;
    }
    const sample = data.slice(0, SAMPLE_LINES).flatMap((line) => splitLine(line, separator));
    this.columns = columns;
    this.decimalMark = decimalMarkOf(sample, separator);
    this.batches = splitRows(path, rest(), separator, linesBeforeData + 1);
  }

  /** The index of the column with the earliest of `names`, or -1. Two with that name are refused. */
  column(names: readonly string[]): number {
    for (const wanted of names) {
      const index = this.columns.findIndex(({ name }) => name === wanted);
      if (index !== this.columns.findLastIndex(({ name }) => name === wanted))
        throw new InputError(`${this.path}: two columns are named "${wanted}". Rename or remove one`);
      if (index >= 0) return index;
    }
    return -1;
  }

  /** The data, without blank rows, comments or repeats of the header. A row may have fewer cells than the header. */
  *rows(): Generator<Row> {
    const width = this.columns.length;
    const firstHeading = this.columns[0]?.heading;
    for (const batch of this.batches) {
      for (const row of batch) {
        const { cells } = row;
        const [first = ''] = cells;
        if (first === '' && !cells.some(Boolean)) continue;
        if (first === firstHeading && this.columns.every(({ heading }, index) => heading === cells[index]))
          continue;
        // "#N/A" and "####" are cells that a spreadsheet spoilt, and must not pass for comments.
        if (first.startsWith('# ') || first.startsWith('```')) continue;
        if (cells.length > width && cells.slice(width).some(Boolean)) {
          const fix = 'Put quotes round any cell that holds the separator, such as a decimal comma';
          throw this.error(
            row,
            `the row has ${cells.length} cells and the table has ${width} columns. ${fix}`,
          );
        }
        yield row;
      }
    }
  }

  /** The finite number in a cell, with either decimal mark. */
  number(row: Row, column: number): number {
    const cell = row.cells[column] ?? '';
    const value = parseNumber(cell, this.decimalMark);
    if (value === 'ambiguous') {
      const fix = 'Save the numbers with a decimal point and no thousands separator';
      throw this.error(row, `${quoted(cell)} is ambiguous: its mark may be decimal or for thousands. ${fix}`);
    }
    if (Number.isFinite(value)) return value;
    throw this.error(row, `column ${column + 1} should be a number, not ${quoted(cell)}`);
  }

  error(row: Row, cause: string): InputError {
    return new InputError(`${this.path}:${row.line}: ${cause}`);
  }
}
