import type { Verdict } from '../../harness/checks/verdict.ts';
import { describeInterval } from '../../harness/checks/wording.ts';
import { type Html, html } from '../page/html.ts';
import { asset, badge, EMULATED_BANNER, page, table } from '../page/shell.ts';
import { counted } from '../wording.ts';
import type { UnitHistory } from './history.ts';
import type { ShrinkingMargin } from './shrinking.ts';
import { describeCalm, describeConditions, type Entry, type Section, sectionsOf } from './wording.ts';

const CHART = { width: 420, height: 130, left: 58, right: 408, top: 22, bottom: 108 };

/** The margin in each run, above the line where it would be gone. A change of firmware is marked. */
function chart({ points, measuredIn }: ShrinkingMargin): Html {
  const { width, height, left, right, top, bottom } = CHART;
  const most = Math.max(...points.map(({ margin }) => margin.max));
  const x = (index: number): number =>
    Math.round(left + 8 + ((right - left - 8) * index) / (points.length - 1));
  const y = (margin: number): number => Math.round(bottom - ((bottom - top) * margin) / most);
  const marks = points.map(({ run, margin, firmware }, index) => {
    const newFirmware = firmware !== undefined && firmware !== points[index - 1]?.firmware;
    return html`${
        newFirmware &&
        html`<path class="firmware" d="M${x(index)} ${top - 6}V${bottom}" />
          <text x="${x(index)}" y="${top - 10}" text-anchor="${x(index) > right - 30 ? 'end' : 'middle'}"
            >${firmware}</text
          >`
      }
      <circle cx="${x(index)}" cy="${y(margin.min)}" r="3.5">
        <title>${run}: ${describeInterval(margin, measuredIn)}</title>
      </circle>`;
  });
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="The margin in each run">
    <path class="limit" d="M${left} ${bottom}H${right}" />
    <text x="${left - 4}" y="${bottom + 4}" text-anchor="end">no margin</text>
    <text x="${left - 4}" y="${top + 4}" text-anchor="end">${Number(most.toPrecision(3))} ${measuredIn}</text>
    <text x="${left}" y="${height - 6}">oldest run</text>
    <text x="${right}" y="${height - 6}" text-anchor="end">newest</text>
    <polyline points="${points.map(({ margin }, index) => `${x(index)},${y(margin.min)}`).join(' ')}" />
    ${marks}
  </svg>`;
}

function entryOf({ change, title, lines }: Entry): Html {
  const picture =
    change.type === 'shrinking'
      ? chart(change)
      : change.verdicts.map((verdict) => html`<span title="${verdict}">${badge(verdict, '')}</span>`);
  return html`<li>
    <div><b>${title}</b>${lines.map((line) => html`<br />${line}`)}</div>
    <div>${picture}</div>
  </li>`;
}

function runsOf({ runs }: UnitHistory, linkTo: (run: string) => string): Html {
  const rows = runs
    .toReversed()
    .map((run) => [
      html`<a href="${linkTo(run.run)}">${run.run}</a>`,
      new Date(run.startedAt).toISOString().slice(0, 16).replace('T', ' '),
      describeConditions(run),
      run.spec,
      Object.entries(run.counts).map(
        ([verdict, count]) => html`${badge(verdict as Verdict, `${count} ${verdict}`)} `,
      ),
    ]);
  return table(['Run', 'Started (UTC)', 'Unit', 'Spec', 'Tests'], rows);
}

function tallyOf(sections: readonly Section[]): string {
  return sections.map(({ heading, entries }) => `${heading}: ${entries.length}`).join(' · ');
}

/** `linkTo` gives the address of a run's report. */
export function historyPage(
  histories: readonly UnitHistory[],
  leftOut: readonly string[],
  linkTo: (run: string) => string,
): string {
  const units = histories.map((history) => ({ history, sections: sectionsOf(history) }));
  const summary = units.map(({ history, sections }, index) => [
    html`<a href="#unit-${index}">${history.unit}</a>`,
    history.runs.at(-1)?.firmware,
    history.runs.length,
    tallyOf(sections) || describeCalm(history),
  ]);
  const details = units.map(
    ({ history, sections }, index) =>
      html`<h2 id="unit-${index}">${history.unit}</h2>
        ${sections.map(
          ({ type, heading, entries }) =>
            html`<h3>${heading} (${entries.length})</h3>
              <ul class="changes ${type}">
                ${entries.map(entryOf)}
              </ul>`,
        )}
        <h3>${counted(history.runs.length, 'run')}, newest first</h3>
        ${runsOf(history, linkTo)}`,
  );
  const emulated = histories.filter((history) => history.emulated).length;
  const someEmulated = 'Some of these units are emulated, and say nothing of real equipment';
  return page({
    title: 'cabbench history',
    banner: emulated === 0 ? undefined : emulated === histories.length ? EMULATED_BANNER : someEmulated,
    css: asset('results/history/page.css'),
    body: html`<h1>History</h1>
      ${table(['Unit', 'Firmware', 'Runs', 'What changed'], summary)}
      ${leftOut.map((why) => html`<p class="faint">Left out: ${why}</p>`)} ${details}`,
  });
}
