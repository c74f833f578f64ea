import type { Layout } from '../../input/csv/header.ts';
import { looksLikeNumber } from '../../input/csv/numbers.ts';
import { CsvTable } from '../../input/csv/table.ts';
import { secondsPerUnit, TIME_NAMES } from '../../input/csv/time-column.ts';
import { InputError } from '../../input/input-error.ts';
import { unitNamed } from '../../signals/units.ts';

const MAX_SAMPLES = 20_000_000;
const MAX_SECONDS = 20;
const SCOPE_TIME_NAMES = [...TIME_NAMES, 'second', 'x-axis'];

/** One channel of a scope capture, gathered in memory. */
export class CaptureBuilder {
  private samples = new Float32Array(1024);
  length = 0;

  constructor(private readonly path: string) {}

  add(volts: number): void {
    if (this.length === MAX_SAMPLES)
      throw new InputError(`${this.path}: the capture is longer than the limit of ${MAX_SAMPLES} samples`);
    if (this.length === this.samples.length) {
      const earlier = this.samples;
      this.samples = new Float32Array(2 * this.length);
      this.samples.set(earlier);
    }
    this.samples[this.length++] = volts;
  }

  finish(sampleRateHz: number, fix = 'Shorten it'): Capture {
    const seconds = this.length / sampleRateHz;
    if (seconds > MAX_SECONDS) {
      throw new InputError(
        `${this.path}: the capture lasts ${Math.round(seconds)} s, and the limit is ${MAX_SECONDS} s. ${fix}`,
      );
    }
    return { volts: this.samples.subarray(0, this.length), sampleRateHz };
  }
}

export interface Capture {
  readonly volts: Float32Array;
  readonly sampleRateHz: number;
}

const LAYOUT: Layout = {
  wanted: 'a time and a voltage',
  isHeader: (columns) =>
    columns.some(({ name }) => SCOPE_TIME_NAMES.includes(name)) &&
    columns.filter(({ heading }) => heading !== '' && !/^\d+[:/-]\d/.test(heading)).length > 1,
  isData: ([time = '', volts = '']) => looksLikeNumber(time) && looksLikeNumber(volts),
};

function voltageColumn(table: CsvTable, timeColumn: number, channel: number | undefined): number {
  const others = [...table.columns.entries()].filter(([index]) => index !== timeColumn);
  const headed = others.filter(([, { heading }]) => heading !== '');
  const likely = headed.filter(
    ([, { name, unit = '' }]) => unitNamed(unit)?.unit === 'V' || /^(ch|volt)/.test(name),
  );
  const channels = [likely, headed].find(({ length }) => length > 0) ?? others;
  const [chosen] = channels[(channel ?? 1) - 1] ?? [];
  if (chosen !== undefined && (channel !== undefined || channels.length === 1)) return chosen;
  const list = channels.map(
    ([column, { heading }], index) => `${index + 1} for ${heading || `column ${column + 1}`}`,
  );
  throw new InputError(`${table.path}: say which trace to read, with --channel: ${list.join(', ')}`);
}

/** A scope's CSV export: a column of evenly spaced times, and a column of volts for each channel. */
export function readCsvCapture(path: string, chunks: Iterable<Uint8Array>, channel?: number): Capture {
  const table = new CsvTable(path, chunks, LAYOUT);
  const timeColumn = Math.max(0, table.column(SCOPE_TIME_NAMES));
  const column = voltageColumn(table, timeColumn, channel);
  const [time, trace] = [table.columns[timeColumn], table.columns[column]];
  const secondsEach = time && secondsPerUnit(time);
  const voltsEach = unitNamed(trace?.unit ?? 'V');
  if (secondsEach === undefined) throw new InputError(`${path}: "${time?.heading}" is not in a unit of time`);
  if (voltsEach?.unit !== 'V') throw new InputError(`${path}: "${trace?.heading}" is not in V or mV`);

  const samples = new CaptureBuilder(path);
  let [first, last] = [NaN, NaN];
  for (const row of table.rows()) {
    const now = table.number(row, timeColumn);
    const step = (last - first) / (samples.length - 1);
    // Times are printed to a few digits, so steps differ a little.
    if (now <= last || Math.abs(now - last - step) > 0.75 * step)
      throw table.error(
        row,
        'the samples are not evenly spaced. Save every row, and the times with more digits',
      );
    if (samples.length === 0) first = now;
    last = now;
    samples.add(table.number(row, column) * voltsEach.value);
  }
  if (samples.length < 2) throw new InputError(`${path}: the capture has no samples`);
  return samples.finish(
    (samples.length - 1) / ((last - first) * secondsEach),
    'Shorten it, or put the unit of its times in the heading, as in "time (us)"',
  );
}
