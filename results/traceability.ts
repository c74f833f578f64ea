import type { CheckResult } from '../harness/checks/check.ts';
import { worst } from '../harness/checks/verdict.ts';
import { groupBy } from './group-by.ts';
import type { RequirementResult, TestResult } from './result.ts';
import type { RequirementAsRun } from './run-records.ts';

const TROUBLE_FIRST = ['fail', 'error', 'inconclusive', 'pass'];

/** A margin as a share of its limit, so that seconds and feet can be ranked together. */
function room({ margin, limit, measured }: CheckResult): number {
  const size = Math.max(Math.abs(limit?.min ?? 0), Math.abs(limit?.max ?? 0));
  // What never came has no margin, and is further out than anything that came late.
  if (margin === undefined) return measured?.max === null && limit?.max !== undefined ? -Infinity : Infinity;
  return margin / (size || 1);
}

export function byLeastRoom(a: CheckResult, b: CheckResult): number {
  return room(a) === room(b) ? 0 : room(a) - room(b);
}

/** The check with the worst verdict, and of those the least margin. Between units, that is as a share of the limit. */
export function worstCheck<T extends CheckResult>(checks: readonly T[]): T | undefined {
  const rank = (check: T): number => TROUBLE_FIRST.indexOf(check.verdict);
  const tighter = (a: T, b: T): number =>
    a.measured?.unit === b.measured?.unit && a.margin !== undefined && b.margin !== undefined
      ? a.margin - b.margin
      : byLeastRoom(a, b);
  const worse = (a: T, b: T): T => ((rank(b) - rank(a) || tighter(b, a)) < 0 ? b : a);
  const ofEachUnit = groupBy(checks, ({ measured }) => measured?.unit ?? '').map((group) =>
    group.reduce(worse),
  );
  return checks.length > 0 ? ofEachUnit.reduce(worse) : undefined;
}

function trace(requirement: RequirementAsRun, tests: readonly TestResult[]): RequirementResult {
  const { id } = requirement;
  const checks = tests.flatMap((test) =>
    test.checks.filter((check) => check.requirement === id).map((check) => ({ ...check, test: test.id })),
  );
  const unfinished = tests.filter(
    (test) =>
      test.verdict !== 'pass' &&
      (test.requirements.includes(id) || test.checks.some((check) => check.requirement === id)),
  );
  const judged = worst(checks.map((check) => check.verdict));
  return {
    ...requirement,
    status: judged === 'pass' && unfinished.length > 0 ? 'partial' : judged,
    tests: [...new Set([...checks.map((check) => check.test), ...unfinished.map((test) => test.id)])],
    checks: checks.length,
    worst: worstCheck(checks),
  };
}

/** A requirement is exercised by a check of it, never by a title that names it. */
export function traceRequirements(
  requirements: readonly RequirementAsRun[],
  tests: readonly TestResult[],
): RequirementResult[] {
  return requirements.map((requirement) => trace(requirement, tests));
}
