import type { DateOrder } from '../input/csv/dates.ts';
import { type Column, fold, type Layout } from '../input/csv/header.ts';
import { CsvTable, quoted } from '../input/csv/table.ts';
import { TIME_NAMES, TimeColumn } from '../input/csv/time-column.ts';
import { InputError } from '../input/input-error.ts';
import { suggest } from '../input/suggest.ts';
import { type Clearing, clearings, type Occupancy, type Rule } from './loss-of-shunt.ts';

const COLUMN_NAMES = [
  [...TIME_NAMES, 'date'],
  ['circuit', 'track circuit', 'circuit id', 'block', 'section', 'track'],
  ['state', 'status', 'occupancy', 'occupied', 'indication', 'event'],
];
const STATE_WORDS = new Map([
  ...['occupied', 'occ'].map((word) => [word, true] as const),
  ...['vacant', 'vac', 'unoccupied', 'clear'].map((word) => [word, false] as const),
]);
/** A 1 may as well mean that the relay is up, so these count only under the heading "occupied". */
const OCCUPIED_FLAGS = new Map([
  ...['1', 'true', 'yes'].map((word) => [word, true] as const),
  ...['0', 'false', 'no'].map((word) => [word, false] as const),
]);
/** Spellings remembered, so that memory stays flat whatever the file holds. */
const MAX_REMEMBERED = 20_000;

function hasHeadings(columns: readonly Column[]): boolean {
  return COLUMN_NAMES.every((names) => columns.some(({ name }) => names.includes(name)));
}

const LAYOUT: Layout = {
  wanted: 'the columns time, circuit and state',
  isHeader: hasHeadings,
  isData: (cells) => STATE_WORDS.has(fold(cells[2] ?? '')) && /\d/.test(cells[0] ?? ''),
};

export interface Finding {
  readonly time: number | string;
  readonly circuit: string;
  readonly rule: Rule;
  readonly line: number;
  readonly detail: string;
}

type LoggedRow = Occupancy & { readonly line: number };

/** An occupancy log, held against the circuits of one track in their order of travel. */
export class OccupancyLog {
  /** Rows about the circuits of this track, and about others. Complete once `findings` has been read through. */
  readonly rowCount = { judged: 0, other: 0 };
  private readonly table: CsvTable;
  private readonly columns: readonly number[];
  private readonly times: TimeColumn;
  private readonly places: ReadonlyMap<string, number>;
  private readonly placeOfSpelling = new Map<string, number>();
  private readonly seen = new Set<number>();

  constructor(
    path: string,
    chunks: Iterable<Uint8Array>,
    private readonly order: readonly string[],
    dateOrder?: DateOrder,
  ) {
    this.places = new Map(order.map((name, place) => [fold(name), place]));
    if (order.length < 2 || this.places.size < order.length || this.places.has(''))
      throw new InputError('--order needs two circuits or more, each named once, as in --order A,B,C');
    this.table = new CsvTable(path, chunks, LAYOUT);
    const named = hasHeadings(this.table.columns);
    this.columns = COLUMN_NAMES.map((names, position) => (named ? this.table.column(names) : position));
    this.times = new TimeColumn(this.table, this.columns[0] ?? 0, dateOrder);
  }

  *findings(): Generator<Finding> {
    for (const clearing of clearings(this.rows(), this.order.length)) {
      const { vacated, broken } = clearing;
      if (!broken) continue;
      yield {
        time: this.times.show(vacated.timeMs),
        circuit: this.order[vacated.circuit] ?? '',
        rule: broken,
        line: vacated.line,
        detail: this.explain(clearing),
      };
    }
    if (this.rowCount.judged > 0) return;
    const cause = this.rowCount.other > 0 ? this.absences().join(' ') : 'the log has no rows';
    throw new InputError(`${this.table.path}: ${cause}`);
  }

  /** A sentence for each circuit that the log never mentions: it is misspelt, or it never detects a train. */
  absences(): string[] {
    const others = [...this.placeOfSpelling].filter(([, place]) => place < 0).map(([name]) => name);
    return this.order
      .filter((_, place) => !this.seen.has(place))
      .map((name) => `No row is about "${name}".${others.length > 0 ? ` ${suggest(name, others)}` : ''}`);
  }

  private explain({ vacated, entered, nextEntered, broken }: Clearing<LoggedRow>): string {
    const since = (row = vacated): string => `${Math.round(vacated.timeMs - row.timeMs) / 1000} s`;
    const next = this.order[vacated.circuit + 1] ?? 'the track beyond';
    if (broken === 'three-second') return `vacant ${since(nextEntered)} after ${next} became occupied`;
    if (broken === 'bobbing') return `occupied for ${since(entered)} with no train passing through`;
    return `vacant after ${since(entered)}, but the train was not seen to move on into ${next}`;
  }

  private placeOf(spelling: string): number {
    let place = this.placeOfSpelling.get(spelling);
    if (place !== undefined) return place;
    place = this.places.get(fold(spelling)) ?? -1;
    this.seen.add(place);
    // Copied, because a slice of the file's text would keep its whole chunk in memory.
    if (this.placeOfSpelling.size < MAX_REMEMBERED && spelling.length < 200)
      this.placeOfSpelling.set([...spelling].join(''), place);
    return place;
  }

  private *rows(): Generator<LoggedRow> {
    const { table } = this;
    const [, circuitColumn = 1, stateColumn = 2] = this.columns;
    const takesFlags = table.columns[stateColumn]?.name === 'occupied';
    const states = takesFlags ? new Map([...STATE_WORDS, ...OCCUPIED_FLAGS]) : STATE_WORDS;
    for (const row of table.rows()) {
      const name = row.cells[circuitColumn] ?? '';
      if (name === '') throw table.error(row, 'the row names no circuit');
      const circuit = this.placeOf(name);
      if (circuit < 0) {
        this.rowCount.other++;
        continue;
      }
      const state = row.cells[stateColumn] ?? '';
      const occupied = states.get(state) ?? states.get(fold(state));
      if (occupied === undefined) {
        const hint = OCCUPIED_FLAGS.has(fold(state))
          ? '. It is ambiguous: if 1 or true means occupied, head the column "occupied"'
          : '';
        throw table.error(row, `the state should be occupied or vacant, not ${quoted(state)}${hint}`);
      }
      this.rowCount.judged++;
      yield { timeMs: this.times.readMs(row), circuit, occupied, line: row.line };
    }
  }
}
