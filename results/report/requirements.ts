import { describeInterval, describeLimit } from '../../harness/checks/wording.ts';
import { groupBy } from '../group-by.ts';
import { spreadsOf } from '../history/spread.ts';
import { type Content, type Html, html } from '../page/html.ts';
import { badge, table } from '../page/shell.ts';
import type { RequirementResult, RunResult } from '../result.ts';
import { counted, marginWords, measuredWords, specLimitWords } from '../wording.ts';
import type { TestLinks } from './parts.ts';

function row(requirement: RequirementResult, { judged }: RunResult, links: TestLinks): Content[] {
  const { id, title, source, basis, limits, status, omitted, tests, checks, worst } = requirement;
  const limitLines = Object.entries(limits).map(
    (entry) =>
      html`<div>
        ${specLimitWords(entry)}${entry[1].basis !== basis && html` <small title="${entry[1].source}">(${entry[1].basis})</small>`}
      </div>`,
  );
  const margin = worst && marginWords(worst);
  return [
    html`<b class="whole">${id}</b>`,
    html`${title}<br /><small>${basis}: ${source}</small>`,
    limitLines,
    omitted && status === 'not-run' ? badge(status, 'omitted') : badge(status),
    tests.length > 0
      ? html`${links.ranges(tests)}<br /><small>${counted(checks, 'check')}</small>`
      : html`<small>${judged?.notApplied?.[id]}</small>`,
    worst &&
      margin &&
      html`<b class="whole">${margin}</b><br /><small
          >${measuredWords(worst)}, ${links.ranges([worst.test])}</small
        >`,
  ];
}

export function requirementsSection(result: RunResult, links: TestLinks): Html {
  return html`<section id="requirements">
    <h2>Requirements</h2>
    <p class="faint">
      A figure's basis is <b>rule</b> if it was read in a regulation or an official report,
      <b>secondary</b> if in unofficial material, <b>default</b> if it is only cabbench's starting value, and
      <b>local</b> if the spec's author gave it.
    </p>
    ${table(
      ['Id', 'Requirement and source', 'Limits', 'Result', 'Tests', 'Worst margin'],
      result.requirements.map((requirement) => row(requirement, result, links)),
    )}
  </section>`;
}

export function findingsSection({ tests }: RunResult, links: TestLinks): Content {
  const found = tests.flatMap((test) =>
    test.findings.flatMap(({ requirement, what, measured }) =>
      measured ? [{ requirement, what, measured, test }] : [],
    ),
  );
  const rows = groupBy(
    found,
    ({ requirement, what, measured }) => `${requirement} ${what} ${measured.unit}`,
  ).map((group) => {
    const min = group.reduce((least, { measured }) => Math.min(least, measured.min), Infinity);
    const max = group.reduce((most, { measured }) => Math.max(most, measured.max ?? Infinity), -Infinity);
    return [
      html`<b class="whole">${group[0].requirement}</b>`,
      group[0].what,
      html`<b class="whole">${describeInterval({ min, max }, group[0].measured.unit)}</b
        >${group.length > 1 && html` <small>over ${group.length} measurements</small>`}`,
      links.ranges([...new Set(group.map(({ test }) => test.id))]),
    ];
  });
  if (rows.length === 0) return undefined;
  return html`<section id="thresholds">
    <h2>Thresholds and other measurements</h2>
    <p class="faint">These describe the unit, and are held to no limit.</p>
    ${table(['For', 'What', 'Found', 'Tests'], rows)}
  </section>`;
}

/** For a run that repeated its tests. */
export function spreadsSection({ tests }: RunResult, links: TestLinks): Content {
  const rows = spreadsOf(tests).map(
    ({ id, requirement, name, count, min, max, standardDeviation, unit, limit }) => [
      links.ranges([id]),
      `${requirement} ${name}`,
      count,
      describeInterval({ min, max }, unit),
      `${standardDeviation.toFixed(3)} ${unit}`,
      describeLimit(limit, unit),
    ],
  );
  const headings = ['Test', 'Check', 'Runs', 'All within', 'Standard deviation', 'Limit'];
  return (
    rows.length > 0 &&
    html`<section id="repeats">
      <h2>Spread over repeats</h2>
      ${table(headings, rows, 'figures')}
    </section>`
  );
}
