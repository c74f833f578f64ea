import { fold } from '../input/csv/header.ts';
import type { Row } from '../input/csv/rows.ts';
import { type CsvTable, quoted } from '../input/csv/table.ts';
import { InputError } from '../input/input-error.ts';
import { suggest } from '../input/suggest.ts';
import type { SignalInfo } from '../signals/signal.ts';
import { spellingsOf, unitNamed } from '../signals/units.ts';
import { tidy } from '../signals/window.ts';
import type { Level } from './channel.ts';
import type { ColumnEntry } from './column-map.ts';

/** Spreadsheets write true and false in their own language. */
const SWITCH_WORDS = new Map<string, boolean>([
  ...['1', 'true', 'yes', 'on', 'applied', 'pressed', 'wahr', 'vrai', 'verdadero', 'vero'].map(
    (word) => [word, true] as const,
  ),
  ...['0', 'false', 'no', 'off', 'released', 'falsch', 'faux', 'falso'].map((word) => [word, false] as const),
]);

/** A signal that a trace may have a column for. */
export interface RecordedSignal extends SignalInfo {
  /** Every value that a state can take. */
  readonly states?: readonly string[];
}

/** `Cab Aspect`, `cab_aspect` and `cab.aspect` are one name, as are `Clear 125` and `clear-125`. */
export function bare(name: string): string {
  return fold(name).replace(/[^\p{L}\p{N}]+/gu, '');
}

export type CellReader = (cell: string, row: Row) => Level;

interface Source {
  readonly table: CsvTable;
  readonly column: number;
  readonly info: RecordedSignal;
  readonly entry: ColumnEntry;
}

function numberReader({ table, column, info, entry }: Source): CellReader {
  const spelling = entry.unit ?? table.columns[column]?.unit;
  const named = spelling === undefined || !info.unit ? { value: 1, unit: info.unit } : unitNamed(spelling);
  if (!named || named.unit !== info.unit) {
    const fix = `Use one of: ${spellingsOf(info.unit ?? 's').join(', ')}`;
    throw new InputError(`${table.path}: ${entry.signal} cannot be in ${quoted(spelling ?? '')}. ${fix}`);
  }
  // Some recorders sign a speed by its direction, and a train in reverse is not at a stand.
  const size = info.unit === 'mph' ? Math.abs : Number;
  return (cell, row) => {
    const mapped = cell === row.cells[column] ? row : { line: row.line, cells: row.cells.with(column, cell) };
    return size(tidy(table.number(mapped, column) * named.value));
  };
}

function switchReader({ table, entry: { signal, invert = false } }: Source): CellReader {
  return (cell, row) => {
    const value = SWITCH_WORDS.get(cell) ?? SWITCH_WORDS.get(fold(cell).replace(/^([01])[.,]0+$/, '$1'));
    if (value !== undefined) return value !== invert;
    throw table.error(row, `${signal} should be 1 or 0, true or false, or on or off, not ${quoted(cell)}`);
  };
}

function stateReader({ table, info: { states }, entry: { signal } }: Source): CellReader {
  const named = new Map(
    states?.flatMap((state) => [
      [state, state],
      [bare(state), state],
    ]),
  );
  return (cell, row) => {
    const state = states ? (named.get(cell) ?? named.get(bare(cell))) : cell;
    if (state !== undefined) return state;
    const fix = `${suggest(fold(cell), states ?? [])} A --map file can say what it means`;
    throw table.error(row, `${signal} cannot be ${quoted(cell)}. ${fix}`);
  };
}

export function cellReader(source: Source): CellReader {
  const { type } = source.info;
  const read = (type === 'number' ? numberReader : type === 'boolean' ? switchReader : stateReader)(source);
  if (!source.entry.map) return read;
  const meanings = new Map(
    Object.entries(source.entry.map).map(([cell, value]) => [fold(cell), String(value)]),
  );
  return (cell, row) => read(meanings.get(fold(cell)) ?? cell, row);
}
