import type { DateOrder } from '../input/csv/dates.ts';
import type { Column } from '../input/csv/header.ts';
import { CsvTable, quoted } from '../input/csv/table.ts';
import { TIME_NAMES, TimeColumn } from '../input/csv/time-column.ts';
import { InputError } from '../input/input-error.ts';
import { suggest } from '../input/suggest.ts';
import { bare, type CellReader, cellReader, type RecordedSignal } from './cells.ts';
import type { Channel } from './channel.ts';
import type { ColumnEntry, ColumnMap } from './column-map.ts';
import { Recording } from './recording.ts';
import type { Occasion, Scene } from './scene.ts';

/** Rows that share a time were stamped coarsely, at worst to the second. */
const COARSEST_STAMP_MS = 1000;

interface Feed {
  readonly column: number;
  readonly channel: Channel;
  readonly read: CellReader;
  /** As the last row that gave it had it. */
  cell: string;
}

export interface TraceSettings {
  readonly known: ReadonlyMap<string, RecordedSignal>;
  readonly map: ColumnMap;
  readonly dateOrder?: DateOrder;
}

const isNamed = (column: Column, name: string): boolean =>
  [column.heading, column.name].map(bare).includes(bare(name));

/** Gives what each column holds: a signal, the time, or nothing that we know. */
function columnReader({
  known,
  map,
}: TraceSettings): (columns: readonly Column[]) => (ColumnEntry | undefined)[] {
  const signals = new Map([...known.keys()].map((signal) => [bare(signal), signal]));
  return (columns) => {
    const entries = columns.map((column) => {
      const signal = signals.get(bare(column.name)) ?? signals.get(bare(column.heading));
      return (
        [...map.columns].find(([heading]) => isNamed(column, heading))?.[1] ??
        (signal === undefined ? undefined : { signal })
      );
    });
    const [time] = TIME_NAMES.map((name) => columns.findIndex((column) => column.name === name)).filter(
      (index) => index >= 0,
    );
    return time === undefined || entries.some((entry) => entry?.signal === 'time')
      ? entries
      : entries.with(time, { signal: 'time' });
  };
}

/** A recorder's CSV file. Each row is a look at the signals, so a change lies between two rows. */
export class TraceFile {
  readonly recording: Recording;
  /** The headings of the columns that hold no signal that we know. */
  readonly ignored: readonly string[];
  rows = 0;
  private readonly table: CsvTable;
  private readonly times: TimeColumn;
  private readonly feeds: readonly Feed[];
  private originMs = 0;

  constructor(
    path: string,
    chunks: Iterable<Uint8Array>,
    private readonly settings: TraceSettings,
  ) {
    const entriesOf = columnReader(settings);
    const table = (this.table = new CsvTable(path, chunks, {
      wanted: 'a time column and a column named for a signal, such as cab.aspect (--map can name others),',
      isHeader: (columns) => {
        const signals = entriesOf(columns).flatMap((entry) => entry?.signal ?? []);
        return signals.includes('time') && signals.length > 1;
      },
    }));
    const entries = entriesOf(table.columns);
    this.refuseMisfits(entries);
    this.ignored = table.columns
      .filter(({ name }, index) => !entries[index] && name !== '' && name !== 'date')
      .map(({ heading }) => heading);
    const sources = entries.flatMap((entry, column) => {
      const info = entry && settings.known.get(entry.signal);
      return entry && info ? [{ table, column, info, entry }] : [];
    });
    this.recording = new Recording(
      Object.fromEntries(
        sources.map(({ info: { direction, type, unit, says }, entry: { signal, accuracy } }) => [
          signal,
          { direction, type, unit, says, accuracy, source: signal },
        ]),
      ),
    );
    this.feeds = sources.map((source) => ({
      column: source.column,
      channel: this.recording.channels.get(source.entry.signal) as Channel,
      read: cellReader(source),
      cell: '',
    }));
    const timeColumn = entries.findIndex((entry) => entry?.signal === 'time');
    // The time column takes its unit from its heading.
    const unit = entries[timeColumn]?.unit;
    if (unit !== undefined) Object.assign(table.columns[timeColumn] ?? {}, { unit });
    this.times = new TimeColumn(table, timeColumn, settings.dateOrder);
  }

  /** An instant of the recording as the file would give it. */
  show(instantMs: number): string {
    const shown = this.times.show(this.originMs + instantMs);
    return typeof shown === 'number' ? `${shown} s` : shown;
  }

  /** Reads the file through `scene`, and gives each occasion as soon as it is judged. Time counts from the first row. */
  *play(scene: Scene): Generator<Occasion> {
    const { resolutionMs } = this.settings.map;
    let [stampMs, stepMs] = [0, COARSEST_STAMP_MS];
    for (const row of this.table.rows()) {
      const fileMs = this.times.readMs(row);
      if (this.rows++ === 0) this.originMs = fileMs;
      const rowMs = Math.round((fileMs - this.originMs) * 1000) / 1000;
      const repeated = rowMs === stampMs && this.rows > 1 && resolutionMs === undefined;
      if (rowMs > stampMs) [stampMs, stepMs] = [rowMs, Math.min(rowMs - stampMs, COARSEST_STAMP_MS)];
      const nowMs = Math.max(scene.nowMs, repeated ? rowMs + stepMs : rowMs);
      let [sinceMs, fresh] = [nowMs, false];
      for (const feed of this.feeds) {
        const { channel } = feed;
        const cell = row.cells[feed.column] ?? '';
        channel.before = channel.value;
        if (cell === '' && (resolutionMs === undefined || channel.value === undefined)) continue;
        if (cell !== feed.cell && cell !== '') {
          const value = feed.read((feed.cell = cell), row);
          if (value !== channel.value) {
            const isFirst = channel.value === undefined;
            const earliest = isFirst
              ? nowMs
              : resolutionMs === undefined
                ? channel.knownUntil
                : rowMs - resolutionMs;
            channel.take(value, earliest, nowMs);
            [sinceMs, fresh] = [Math.min(sinceMs, earliest), fresh || isFirst];
          }
        }
        channel.knownUntil = rowMs;
      }
      [scene.nowMs, scene.sinceMs, scene.fresh] = [nowMs, sinceMs, fresh];
      scene.advance();
      if (scene.occasions.length > 0) yield* scene.occasions.splice(0);
    }
    if (this.rows === 0) throw new InputError(`${this.table.path}: the file has a header and no rows`);
    scene.end();
    yield* scene.occasions.splice(0);
  }

  private refuseMisfits(entries: readonly (ColumnEntry | undefined)[]): void {
    const { path, columns } = this.table;
    const headings = columns.map(({ heading }) => heading);
    for (const heading of this.settings.map.columns.keys()) {
      if (!columns.some((column) => isNamed(column, heading)))
        throw new InputError(
          `${path}: the map names a column ${quoted(heading)}, and there is none. ${suggest(heading, headings)}`,
        );
    }
    entries.forEach((entry, index) => {
      const first = entries.findIndex((other) => other?.signal === entry?.signal);
      if (entry && first < index)
        throw new InputError(
          `${path}: columns ${first + 1} and ${index + 1} are both ${entry.signal}. Rename or remove one`,
        );
    });
  }
}
