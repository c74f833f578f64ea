import type { CheckResult } from '../harness/checks/check.ts';
import { describeInterval, describeLimit } from '../harness/checks/wording.ts';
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
