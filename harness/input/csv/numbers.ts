const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DECIMAL_COMMA = /^[-+]?\d*,\d+(e[-+]?\d+)?$/i;
/** 1,234 and 1.234 are each a thousand in some countries and about one in others. */
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([-+]?[1-9]\d{0,2}([,. '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const MAX_CHARACTERS = 64;

export type DecimalMark = '.' | ',' | undefined;

/** The decimal mark that a sample of a file's cells shows beyond doubt. */
export function decimalMarkOf(cells: readonly string[], separator: string): DecimalMark {
  const telling = cells.filter((cell) => cell.length <= MAX_CHARACTERS && !EITHER_WAY.test(cell));
  if (telling.some((cell) => cell.includes('.') && PLAIN.test(cell))) return '.';
  if (telling.some((cell) => DECIMAL_COMMA.test(cell))) return ',';
  // Spreadsheets separate with semicolons just where the comma is the decimal mark.
  return separator === ';' && cells.some((cell) => EITHER_WAY.test(cell) && cell.includes(','))
    ? ','
    : undefined;
}

/** The number in a cell. NaN if there is none, and `ambiguous` if the file's decimal mark does not settle it. */
export function parseNumber(cell: string, mark: DecimalMark): number | 'ambiguous' {
  if (cell.length > MAX_CHARACTERS) return NaN;
  if (mark !== ',' && PLAIN.test(cell)) return Number(cell);
  const text = cell.normalize('NFKC').replaceAll('−', '-');
  if (EITHER_WAY.test(text) && !text.includes(mark ?? '.')) return 'ambiguous';
  if (PLAIN.test(text) || DECIMAL_COMMA.test(text)) return Number(text.replace(',', '.'));
  const [, whole, , fraction = '0'] = GROUPED.exec(text) ?? [];
  return whole === undefined ? NaN : Number(`${whole.replace(/[^-\d]/g, '')}.${fraction}`);
}

export function looksLikeNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, undefined));
}
