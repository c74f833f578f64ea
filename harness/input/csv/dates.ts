export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;

export interface DateReading {
  /** The day's midnight, as if it were in UTC. */
  readonly midnightMs: number;
  /** The order of day and month that this reading takes, where the spelling leaves that open. */
  readonly order?: DateOrder;
}

function reading(year: string, month: number | string, day: string, order?: DateOrder): DateReading[] {
  if (!/^(\d\d){1,2}$/.test(year)) return [];
  // Two-digit years as POSIX has them.
  const fullYear = Number(year) + (year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? [{ midnightMs: date.getTime(), order }] : [];
}

function monthNamed(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word)) + 1;
}

/** Every day that `text` can mean: none, one, or two for the likes of 03/04/2024. */
export function readingsOfDate(text: string): DateReading[] {
  const plain = text
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const parts = plain.split(/[-/.,\s]+/).filter(Boolean);
  const [a = '', b = '', c = ''] = parts;
  if (parts.length !== 3) return [];
  if (/^\d{4}$/.test(a)) return reading(a, monthNamed(b) || b, c);
  if (monthNamed(a)) return reading(c, monthNamed(a), b);
  if (monthNamed(b)) return reading(c, monthNamed(b), a);
  // Nobody who writes dates with dots puts the month first.
  if (plain.includes('.') || Number(a) === Number(b)) return reading(c, b, a);
  return [...reading(c, b, a, 'dmy'), ...reading(c, a, b, 'mdy')];
}
