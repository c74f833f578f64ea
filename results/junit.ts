import type { Verdict } from '../harness/checks/verdict.ts';
import { escapeMarkup } from './markup.ts';
import { type RunResult, type TestResult, troublesOf } from './result.ts';

/** JUnit has no inconclusive. It is an error, so that no dashboard shows it green. */
const ELEMENT: Readonly<Record<Verdict, string | undefined>> = {
  pass: undefined,
  'not-run': 'skipped',
  fail: 'failure',
  inconclusive: 'error',
  error: 'error',
  aborted: 'error',
};

function testCase(test: TestResult): string {
  const element = ELEMENT[test.verdict];
  const troubles = troublesOf(test).map(escapeMarkup);
  const type = element === 'skipped' ? '' : ` type="${test.verdict}"`;
  const evidence = test.checks.map((check) => escapeMarkup(`${check.verdict}: ${check.summary}`));
  return [
    `    <testcase classname="${escapeMarkup(test.plan)}" name="${escapeMarkup(test.title)}" time="${test.benchSeconds}">`,
    element &&
      `      <${element}${type} message="${troubles[0] ?? test.verdict}">${troubles.join('\n')}</${element}>`,
    evidence.length > 0 && `      <system-out>${evidence.join('\n')}</system-out>`,
    '    </testcase>',
  ]
    .filter(Boolean)
    .join('\n');
}

function totals(tests: readonly TestResult[]): string {
  const count = (element: string): number => tests.filter((test) => ELEMENT[test.verdict] === element).length;
  const time = tests.reduce((sum, test) => sum + test.benchSeconds, 0).toFixed(3);
  return `tests="${tests.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}" time="${time}"`;
}

export function junitXml(result: RunResult): string {
  const tests = [...result.tests];
  // A run can go wrong with no test to show it: between two tests, or because nothing could run.
  if (
    result.verdict !== 'pass' &&
    !tests.some((test) => test.verdict === result.verdict && test.verdict !== 'not-run')
  ) {
    const verdict = result.verdict === 'not-run' ? 'error' : result.verdict;
    const reason = result.reason ?? 'tests were not run';
    tests.push({
      id: 'run',
      plan: 'run',
      title: 'the run as a whole',
      requirements: [],
      verdict,
      reason,
      benchSeconds: 0,
      checks: [],
      findings: [],
    });
  }
  const suites = [...new Set(tests.map((test) => test.plan))].map((plan) => {
    const own = tests.filter((test) => test.plan === plan);
    return `  <testsuite name="${escapeMarkup(plan)}" ${totals(own)}>\n${own.map(testCase).join('\n')}\n  </testsuite>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="cabbench" ${totals(tests)}>\n${suites.join('')}</testsuites>\n`;
}
