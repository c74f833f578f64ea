import type { CheckResult } from '../../harness/checks/check.ts';
import { type Content, type Html, html } from '../page/html.ts';
import type { TestResult } from '../result.ts';
import { worstCheck } from '../traceability.ts';
import { limitWords, marginWords, measuredWords } from '../wording.ts';

export const FIGURE_HEADINGS = ['Measured', 'Limit', 'Margin'];

/** The cells under `FIGURE_HEADINGS`. */
export function figures(check: CheckResult | undefined): Content[] {
  if (!check) return ['', '', ''];
  const margin = marginWords(check);
  return [measuredWords(check), limitWords(check), margin && html`<b>${margin}</b>`];
}

/** Numbers a run's tests, so that paper can refer to them as the screen does. */
export class TestLinks {
  private readonly numbers: ReadonlyMap<TestResult, number>;
  private readonly firstOf = new Map<string, TestResult>();

  /** `diagrams` has an entry for each test. */
  constructor(
    tests: readonly TestResult[],
    private readonly diagrams: readonly (string | undefined)[],
  ) {
    this.numbers = new Map(tests.map((test, index) => [test, index + 1]));
    for (const test of tests.toReversed()) this.firstOf.set(test.id, test);
  }

  numberOf(test: TestResult): number {
    return this.numbers.get(test) ?? 0;
  }

  /** The place for its diagram, which first shows its worst check. */
  figure(test: TestResult): Content {
    const diagram = test.verdict === 'not-run' ? undefined : this.diagrams[this.numberOf(test) - 1];
    const worst = worstCheck(test.checks);
    return (
      diagram &&
      html`<figure
        data-check="${worst ? test.checks.indexOf(worst) : -1}"
        data-diagram="${diagram}"
      ></figure>`
    );
  }

  to(test: TestResult, words = test.title): Html {
    return html`<a href="#test-${this.numberOf(test)}">#${this.numberOf(test)} ${words}</a>`;
  }

  /** As `3–9, 12`. */
  ranges(ids: readonly string[]): Content {
    const numbers = ids.flatMap((id) => this.firstOf.get(id) ?? []).map((test) => this.numberOf(test));
    const all = new Set(numbers);
    const firsts = numbers.filter((number) => !all.has(number - 1)).sort((a, b) => a - b);
    return firsts.map((first, index) => {
      let last = first;
      while (all.has(last + 1)) last++;
      return html`${index > 0 && ', '}<a href="#test-${first}">#${first}${last > first && `–${last}`}</a>`;
    });
  }
}
