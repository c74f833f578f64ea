import type { Comparison, Pair } from './compare.ts';
import { type Content, html } from './page/html.ts';
import { badge, EMULATED_BANNER, page, table } from './page/shell.ts';
import type { RequirementResult, RunResult } from './result.ts';
import { describeUnits } from './unit-identity.ts';
import { limitWords, marginWords, measuredWords, timeWords } from './wording.ts';

function side(requirement: RequirementResult | undefined): Content {
  if (!requirement) return html`<span class="faint">not in its spec</span>`;
  const { status, worst } = requirement;
  const measured =
    worst?.measured &&
    html`<b class="whole">${marginWords(worst)}</b><br /><small
        >${measuredWords(worst)}; limit ${limitWords(worst)}</small
      >`;
  return html`${badge(status)} ${measured}`;
}

export function comparisonPage(
  { runs, cautions, requirements, tests }: Comparison,
  folders: Pair<string>,
): string {
  const about = (name: string, cell: (run: RunResult) => Content): Content[] => [name, ...runs.map(cell)];
  const heads = [
    ['Run', ...folders],
    about('Unit', (run) => html`<b>${describeUnits(run)}</b>${run.emulated && ' (emulated)'}`),
    about('Verdict', ({ verdict }) => badge(verdict)),
    about('Acceptance', ({ acceptance }) => (acceptance.complete ? 'complete' : 'incomplete')),
    about('Spec', ({ spec }) => spec),
    about('Started', ({ startedAt }) => timeWords(startedAt)),
  ];
  return page({
    title: 'cabbench: two runs compared',
    banner: runs.some(({ emulated }) => emulated) ? EMULATED_BANNER : undefined,
    css: 'main table { table-layout: fixed; } main th:first-child { width: 40%; }',
    body: html`<h1>Two runs compared</h1>
      ${table(['', 'A', 'B'], heads)} ${cautions.map((caution) => html`<p><b>Take note:</b> ${caution}</p>`)}
      <h2>Requirements, with the worst margin of each</h2>
      ${table(
        ['Requirement', 'A', 'B'],
        requirements.map(({ id, title, sides }) => [html`<b>${id}</b> ${title}`, ...sides.map(side)]),
      )}
      <h2>Tests whose verdicts differ</h2>
      ${
        tests.length === 0
          ? html`<p>None.</p>`
          : table(
              ['Test', 'A', 'B'],
              tests.map(({ title, verdicts }) => [
                title,
                ...verdicts.map((verdict) => verdict && badge(verdict)),
              ]),
            )
      }`,
  });
}
