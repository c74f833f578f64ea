import { unitNamed } from '../../signals/units.ts';
import { type DateOrder, readingsOfDate } from './dates.ts';
import type { Column } from './header.ts';
import type { Row } from './rows.ts';
import { type CsvTable, quoted } from './table.ts';

const DAY_MS = 86_400_000;
const SPREADSHEET_DAY_ZERO_MS = Date.UTC(1899, 11, 30);
const CLOCK =
  /(\d\d?):(\d\d):(\d\d)(?:[.,](\d+))?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/iy;

export const TIME_NAMES = [
  'time',
  'timestamp',
  'time stamp',
  'datetime',
  'date time',
  'date/time',
  't',
  'seconds',
];

/** How many seconds one of a column's numbers is. Undefined if its unit is not one of time. */
export function secondsPerUnit({ unit = 's' }: Column): number | undefined {
  if (unit === 'ns') return 1e-9;
  if (unit === 'days') return DAY_MS / 1000;
  const named = unitNamed(unit);
  return named?.unit === 's' ? named.value : undefined;
}

function offsetMsOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}

type Form = 'a number' | 'a time of day' | 'a date and time' | 'a time with a zone';

/**
 * Reads a log's times, row after row: numbers, times of day that may run past midnight, or dates and times,
 * in one column or with a `date` column beside it. The machine's own time zone plays no part.
 */
export class TimeColumn {
  private readonly dateColumn: number;
  private readonly unit: string | undefined;
  private readonly msPerUnit: number;
  private form: Form | undefined;
  private previousMs = -Infinity;
  private date = '';
  private midnightMs = 0;
  private firstZone: string | undefined;

  constructor(
    private readonly table: CsvTable,
    private readonly column: number,
    private dateOrder?: DateOrder,
  ) {
    const heading = table.columns[column];
    const dateColumn = table.column(['date']);
    this.dateColumn = dateColumn === column ? -1 : dateColumn;
    this.unit = heading?.unit;
    this.msPerUnit = 1000 * ((heading && secondsPerUnit(heading)) ?? NaN);
  }

  /** The row's time in milliseconds, to the microsecond. Dates count from 1970. Time may not go back. */
  readMs(row: Row): number {
    const cell = row.cells[this.column] ?? '';
    const colon = cell.indexOf(':');
    const timeMs = colon < 0 ? this.readNumber(row, cell) : this.readClock(row, cell, colon);
    if (timeMs < this.previousMs) {
      const fix =
        'Sort the rows oldest first. If the clock was put back or days passed, give dates and a UTC offset';
      throw this.table.error(
        row,
        `time goes back from ${this.show(this.previousMs)} to ${quoted(cell)}. ${fix}`,
      );
    }
    return (this.previousMs = timeMs);
  }

  /** A time that `readMs` gave, in one spelling whatever the file's: seconds, `hh:mm:ss.sss` or ISO 8601. */
  show(timeMs: number): number | string {
    if (this.form === 'a number' && this.unit !== 'days') return Math.round(timeMs * 1000) / 1e6;
    const offsetMs = offsetMsOf(this.firstZone ?? '');
    const local = new Date(Math.round(timeMs + offsetMs)).toISOString().slice(0, -1);
    if (this.firstZone === undefined) return this.form === 'a time of day' ? local.slice(11) : local;
    const offset = new Date(Math.abs(offsetMs)).toISOString().slice(11, 16);
    return (
      (this.date === '' ? local.slice(11) : local) +
      (offsetMs === 0 ? 'Z' : (offsetMs < 0 ? '-' : '+') + offset)
    );
  }

  private keepTo(form: Form, row: Row, cell: string): void {
    if ((this.form ??= form) !== form)
      throw this.table.error(row, `${quoted(cell)} is ${form}, but the first row has ${this.form}`);
  }

  private readNumber(row: Row, cell: string): number {
    if (this.form !== 'a number') this.checkFirstNumber(row, cell);
    const timeMs = this.table.number(row, this.column) * this.msPerUnit;
    if (Math.abs(timeMs) > 1e14) throw this.table.error(row, `${quoted(cell)} is too large for a time`);
    // A spreadsheet's day number is good only to about a millisecond.
    return this.unit === 'days'
      ? Math.round(timeMs) + SPREADSHEET_DAY_ZERO_MS
      : Math.round(timeMs * 1000) / 1000;
  }

  private checkFirstNumber(row: Row, cell: string): void {
    const refuse = (cause: string): never => {
      throw this.table.error(row, `${quoted(cell)} ${cause}`);
    };
    if (!/\p{Nd}/u.test(cell) || readingsOfDate(cell).length > 0)
      if (!/^\d+$/.test(cell)) refuse('is not a time. Give seconds, hh:mm:ss, or a date with hh:mm:ss');
    this.keepTo('a number', row, cell);
    if (Number.isNaN(this.msPerUnit)) refuse(`is in "${this.unit}", which is not a unit of time`);
    if (this.unit !== undefined) return;
    if (/^[34]\d{4}[.,]\d{5,}$/.test(cell))
      refuse(
        'is ambiguous: seconds, or a spreadsheet\'s day number. Head the column "time (s)" or "time (days)"',
      );
    if (this.table.number(row, this.column) > 1e11)
      refuse('is too large to be seconds. Put the unit in the heading, as in "time (ms)"');
  }

  private readClock(row: Row, cell: string, colon: number): number {
    const start = colon >= 2 && /\d/.test(cell.charAt(colon - 2)) ? colon - 2 : Math.max(0, colon - 1);
    CLOCK.lastIndex = start;
    const match = CLOCK.exec(cell);
    if (!match) {
      const cause = /^\d\d?:\d\d([.,]\d+)?\s*([ap]m)?$/i.test(cell.slice(start, start + 30))
        ? 'is ambiguous: it has lost its hours or its seconds, as spreadsheets do. Format the column as hh:mm:ss.000'
        : 'is not a time. Write it as hh:mm:ss';
      throw this.table.error(row, `${quoted(cell)} ${cause}`);
    }
    const [, hour, minute, second, fraction, half, zone] = match;
    const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
    const seconds = hours * 3600 + Number(minute) * 60 + Number(second);
    if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || Number(second) > 59 || seconds > 86_400)
      throw this.table.error(row, `${quoted(cell)} is not a time of day`);
    const fractionMs = fraction ? Math.round(Number(fraction) * 10 ** (6 - fraction.length)) / 1000 : 0;
    const sinceMidnightMs = seconds * 1000 + fractionMs - (zone ? offsetMsOf(zone) : 0);
    const date = start > 0 ? cell.slice(0, start) : (row.cells[this.dateColumn] ?? '');
    this.keepTo(zone ? 'a time with a zone' : date ? 'a date and time' : 'a time of day', row, cell);
    this.firstZone ??= zone;
    if (date === '') this.passMidnight(sinceMidnightMs);
    else if (date !== this.date) this.readDate(row, date);
    return this.midnightMs + sinceMidnightMs;
  }

  /** With no dates, a long step back is a new day, and a step of nearly a day is a row from before midnight. */
  private passMidnight(sinceMidnightMs: number): void {
    const stepMs = this.midnightMs + sinceMidnightMs - this.previousMs;
    if (stepMs < -DAY_MS / 2) this.midnightMs += DAY_MS;
    else if (stepMs > DAY_MS - 600_000 && stepMs < Infinity) this.midnightMs -= DAY_MS;
  }

  private readDate(row: Row, date: string): void {
    const text = date.slice(0, 60).replace(/(?<=\d)t$|[\s,_]+$/i, '');
    const all = readingsOfDate(text);
    const [only, other] = all.filter(({ order }) => !order || order === (this.dateOrder ?? order));
    if (other) {
      const fix = 'Give --date-order dmy or --date-order mdy';
      throw this.table.error(row, `the date ${quoted(text)} is ambiguous: day first, or month first. ${fix}`);
    }
    if (!only) {
      const cause =
        all.length > 0 ? `is not in the order ${this.dateOrder}` : 'is not a date. Write it as 2009-06-22';
      throw this.table.error(row, `${quoted(text)} ${cause}`);
    }
    this.dateOrder ??= only.order;
    this.date = date;
    this.midnightMs = only.midnightMs;
  }
}
