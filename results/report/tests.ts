import { describeInterval } from '../../harness/checks/wording.ts';
import { groupBy } from '../group-by.ts';
import { type Content, type Html, html } from '../page/html.ts';
import { badge, table } from '../page/shell.ts';
import type { FindingResult, RunResult, TestResult } from '../result.ts';
import { worstCheck } from '../traceability.ts';
import { describeUnit } from '../unit-identity.ts';
import { counted, marginWords } from '../wording.ts';
import { FIGURE_HEADINGS, figures, type TestLinks } from './parts.ts';

/** Of the tests that did not pass, this many start open. More would slow the page and bury the first. */
const MOST_OPEN = 20;

function finding({ what, measured, table: cells, file }: FindingResult): Html {
  const [headings, ...rows] = cells ?? [];
  const interval =
    measured && describeInterval({ min: measured.min, max: measured.max ?? Infinity }, measured.unit);
  return html`<p>
      ${what}${interval && html`: <b>${interval}</b>`}
      ${file && html`<a href="${encodeURI(file)}">${file}</a>`}
    </p>
    ${headings && table(headings, rows)}`;
}

function checksTable({ checks }: TestResult): Content {
  const rows = checks.map((check) => [
    badge(check.verdict),
    check.verdict === 'pass' ? `${check.requirement} ${check.name}` : check.summary,
    ...figures(check),
  ]);
  return rows.length > 0 && table(['Verdict', 'Check', ...FIGURE_HEADINGS], rows, 'figures checks');
}

function circumstances(test: TestResult, { benches }: RunResult): Content {
  const bench = benches.length > 1 ? benches.find(({ id }) => id === test.bench) : undefined;
  return [
    test.reason !== undefined && html`<p><b>Why:</b> ${test.reason}</p>`,
    bench && html`<p>On bench <b>${bench.id}</b>: ${describeUnit(bench.unit)}</p>`,
    test.attempts?.map(
      ({ verdict, reason, bench }) =>
        html`<p>Another attempt, on bench ${bench}: ${badge(verdict)} ${reason}</p>`,
    ),
    test.prompts?.map(({ question, answer, by }) => html`<p>Asked: ${question} <b>${answer}</b> (${by})</p>`),
  ];
}

interface Context {
  readonly result: RunResult;
  readonly links: TestLinks;
  readonly open: ReadonlySet<TestResult>;
}

function testEntry(test: TestResult, { result, links, open }: Context): Html {
  const number = links.numberOf(test);
  const worst = worstCheck(test.checks);
  const margin = worst && marginWords(worst);
  return html`<details id="test-${number}" class="test ${test.verdict}" ${open.has(test) && 'open'}>
    <summary>
      <span class="number">#${number}</span
      >${badge(test.verdict, test.verdict === 'not-run' ? 'not run' : undefined)}
      <span class="title">${test.title}${test.repeat && ` (run ${test.repeat})`}</span>
      <small>${test.verdict === 'not-run' ? test.reason : margin && `margin ${margin}`}</small>
    </summary>
    ${circumstances(test, result)} ${links.figure(test)} ${checksTable(test)} ${test.findings.map(finding)}
  </details>`;
}

export function testsSection(result: RunResult, links: TestLinks): Html {
  const troubled = result.tests.filter(({ verdict }) => verdict !== 'pass' && verdict !== 'not-run');
  const opened = troubled.length > 0 || result.tests.length > 3 ? troubled.slice(0, MOST_OPEN) : result.tests;
  const context = { result, links, open: new Set(opened) };
  return html`<section id="tests">
    <h2>Tests</h2>
    <p class="screen-only tools">
      <input id="find" type="search" placeholder="Find a test" aria-label="Find a test" />
      <label><input id="only-trouble" type="checkbox" /> Only those that did not pass</label>
      <button id="open-all">Open all</button> <button id="close-all">Close all</button>
      <small>Open a test to see its diagram. Open tests are printed in full.</small>
    </p>
    ${groupBy(result.tests, ({ plan }) => plan).map(
      (tests) =>
        html`<h3>${tests[0].plan} <small>${counted(tests.length, 'test')}</small></h3>
          ${tests.map((test) => testEntry(test, context))}`,
    )}
  </section>`;
}
