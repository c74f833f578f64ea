import { unitNamed } from '../../signals/units.ts';
import { InputError } from '../input-error.ts';
import { splitLine } from './rows.ts';

const SEPARATORS = ['\t', ';', ',', '|'];
export const MAX_TITLE_LINES = 200;
const UNIT_WORDS: Readonly<Record<string, string>> = {
  second: 's',
  seconds: 's',
  secs: 's',
  msec: 'ms',
  millis: 'ms',
  milliseconds: 'ms',
  microseconds: 'us',
  μs: 'us',
  ns: 'ns',
  minutes: 'min',
  hours: 'h',
  days: 'days',
  volt: 'V',
  volts: 'V',
  millivolts: 'mV',
};

export interface Column {
  /** As the file has it. */
  readonly heading: string;
  /** Folded, without its unit, and with spaces for underscores: `Track_Circuit` is `track circuit`. */
  readonly name: string;
  /** From `time (ms)`, `time [ms]`, `time_ms`, `seconds`, or a row of units under the header. */
  readonly unit?: string;
}

/** How a reader knows its table from the titles and notes above it. */
export interface Layout {
  /** Ends the sentence "found no header row with …". */
  readonly wanted: string;
  isHeader(columns: readonly Column[]): boolean;
  /** Lets a file have other headings, or none: the table then starts at the first row like this. */
  isData?(cells: readonly string[]): boolean;
}

export interface Header {
  readonly separator: string;
  readonly columns: readonly Column[];
  readonly linesBeforeData: number;
}

/** Text for comparing: letter case, full-width forms and the way that accents are stored make no difference. */
export function fold(text: string): string {
  return text.normalize('NFKC').toLowerCase().trim();
}

function unitIn(text: string): string | undefined {
  const bare = text.replace(/^[([]|[)\]]$/g, '').trim();
  if (Object.hasOwn(UNIT_WORDS, fold(bare))) return UNIT_WORDS[fold(bare)];
  return unitNamed(bare) ? bare : undefined;
}

function columnOf(heading: string): Column {
  const plain = heading.replace(/^#\s*/, '').slice(0, 200);
  const bracketed = /^(.*?)\s*[([](.*)[)\]]$/.exec(plain);
  // "Channel A" is not in amperes, so a single capital counts only in brackets or after an underscore.
  const [, stem = plain, suffix = plain] = bracketed ?? /^(.*)(?:[_/]| (?![A-Z]$))(\S+)$/.exec(plain) ?? [];
  const unit = unitIn(suffix) ?? bracketed?.[2];
  return { heading, name: fold(unit === undefined ? plain : stem).replace(/[\s_]+/g, ' '), unit };
}

function withUnitsRow(header: Header, lines: readonly string[]): Header {
  const cells = splitLine(lines[header.linesBeforeData] ?? '', header.separator);
  const isUnitsRow =
    cells.some(Boolean) &&
    cells.every((cell) => unitIn(cell) !== undefined || /^(-?|[([]\D*[)\]])$/.test(cell));
  if (!isUnitsRow) return header;
  return {
    separator: header.separator,
    columns: header.columns.map((column, index) => ({
      ...column,
      unit: unitIn(cells[index] ?? '') ?? column.unit,
    })),
    linesBeforeData: header.linesBeforeData + 1,
  };
}

/** The header of a table that was known by its data: the rows just above it, unless they are titles. */
function headerAbove(lines: readonly string[], index: number, separator: string): Header {
  const above = lines.slice(0, index).map((line) => splitLine(line, separator));
  const { length } = splitLine(lines[index] ?? '', separator);
  const last = above.findLastIndex((cells) => cells.some(Boolean));
  const cells = above[last] ?? [];
  // A damaged first row must be read, and refused, rather than be taken for a heading.
  if (cells.length > 1 && /^[-+.]?\d/.test(cells[0] ?? '')) return headerAbove(lines, last, separator);
  const headings = cells.filter(Boolean).length > 1 ? cells : [];
  const columns = Array.from({ length }, (_, column) => columnOf(headings[column] ?? ''));
  return { separator, columns, linesBeforeData: index };
}

/** Finds the separator and the header together: the first line that makes sense with some separator. */
export function findHeader(path: string, lines: readonly string[], layout: Layout): Header {
  const declared = /^"?sep=([^\s\w"\\^\]]|\t)"?/i.exec(lines[0] ?? '')?.[1];
  for (const [index, line] of lines.entries()) {
    for (const separator of declared === undefined ? SEPARATORS : [declared]) {
      const cells = splitLine(line, separator);
      if (cells.length < 2) continue;
      const columns = cells.map(columnOf);
      if (layout.isHeader(columns))
        return withUnitsRow({ separator, columns, linesBeforeData: index + 1 }, lines);
      if (layout.isData?.(cells)) return headerAbove(lines, index, separator);
    }
  }
  if (lines.every((line) => line.trim() === '')) throw new InputError(`${path}: the file is empty`);
  if (/^(PK\p{Cc}|ÐÏ)/u.test(lines[0] ?? ''))
    throw new InputError(`${path}: this is a workbook or an archive. Save the sheet as CSV`);
  throw new InputError(
    `${path}: found no header row with ${layout.wanted} in the first ${MAX_TITLE_LINES} lines`,
  );
}
