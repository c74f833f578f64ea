import type { CheckResult } from '../harness/checks/check.ts';
import type { Verdict } from '../harness/checks/verdict.ts';
import { describeInterval, describeLimit } from '../harness/checks/wording.ts';
import type { SpecLimit } from '../harness/spec/spec.ts';
import type { RequirementResult } from './result.ts';

export const STATUS_WORDS: Readonly<Record<RequirementResult['status'], string>> = {
  pass: 'pass',
  fail: 'fail',
  inconclusive: 'inconclusive',
  error: 'bench error',
  aborted: 'aborted',
  partial: 'partly tested',
  'not-run': 'not tested',
};

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `3 pass, 1 fail`. Empty if there are none. */
export function tallyWords(counts: Partial<Record<Verdict, number>>): string {
  return Object.entries(counts)
    .map(([verdict, count]) => `${count} ${verdict}`)
    .join(', ');
}

export function measuredWords({ measured }: CheckResult): string {
  return measured
    ? describeInterval({ min: measured.min, max: measured.max ?? Infinity }, measured.unit)
    : '';
}

export function limitWords({ limit, measured }: CheckResult): string {
  if (!limit || !measured) return '';
  return `${limit.min === undefined ? 'at most ' : ''}${describeLimit(limit, measured.unit)}`;
}

/** Rounded down, so that it never shows more room than there was. */
export function marginWords({ margin, measured }: CheckResult): string {
  if (margin === undefined || !measured) return '';
  const digits = measured.unit === 's' ? 3 : 2;
  const rounded = Math.floor(margin * 10 ** digits + 1e-6) / 10 ** digits;
  return `${rounded < 0 ? '−' : '+'}${Math.abs(rounded).toFixed(digits)} ${measured.unit}`;
}

/** `ATC-01 to ATC-04, ATC-07`. */
export function idRanges(ids: readonly string[]): string {
  const successor = (id: string): string =>
    id.replace(/\d+$/, (digits) => String(Number(digits) + 1).padStart(digits.length, '0'));
  const runs: string[][] = [];
  for (const id of ids) {
    const run = runs.at(-1);
    if (run && successor(run.at(-1) ?? '') === id) run.push(id);
    else runs.push([id]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.join(', '))).join(', ');
}

/** An ISO time in UTC, to the second. */
export function timeWords(isoTime: string): string {
  return `${isoTime.slice(0, 19).replace('T', ' ')} UTC`;
}

export function specLimitWords([name, limit]: [string, SpecLimit]): string {
  return `${name}: ${limit.min === undefined ? 'at most ' : ''}${describeLimit(limit, limit.unit)}`;
}
