import type { Verdict } from '../../harness/checks/verdict.ts';
import { groupBy } from '../group-by.ts';
import { type Content, type Html, html } from '../page/html.ts';
import { badge, table } from '../page/shell.ts';
import { countVerdicts, type RunResult } from '../result.ts';
import { byLeastRoom } from '../traceability.ts';
import { describeUnits } from '../unit-identity.ts';
import { counted, idRanges, STATUS_WORDS, timeWords } from '../wording.ts';
import { figures, FIGURE_HEADINGS, type TestLinks } from './parts.ts';

const CLOSEST_SHOWN = 5;
const MEANING: Readonly<Record<Verdict, string>> = {
  pass: 'Every test that ran passed',
  fail: 'The unit broke a requirement',
  inconclusive: 'The evidence could not settle every limit',
  error: 'The bench failed, which is no fault of the unit',
  aborted: 'The run was interrupted',
  'not-run': 'No test could run',
};

function heading(result: RunResult): Html {
  const { verdict, reason, faults, benches, spec, operator, startedAt, judged } = result;
  const defects = benches.flatMap(({ defect }) => defect ?? []);
  const facts = [
    judged?.kind === 'trace'
      ? `Trace ${judged.path}`
      : `Rig ${[...new Set(benches.map(({ rig }) => rig))].join(', ')}`,
    `spec ${spec}${judged?.kind === 'run' ? ' (judged again)' : ''}`,
    timeWords(startedAt),
    operator !== undefined && `run by ${operator}`,
  ];
  return html`<header class="verdict ${verdict}">
    <h1>${badge(verdict)} ${MEANING[verdict]}</h1>
    <p>
      <b>${describeUnits(result)}</b
      >${defects.length > 0 && `, given the defect ${[...new Set(defects)].join(', ')}`}
    </p>
    <p>${facts.filter(Boolean).join(' · ')}</p>
    ${[...new Set([reason ?? [], faults].flat())].map((why) => html`<p><b>The run stopped:</b> ${why}</p>`)}
  </header>`;
}

function counts({ tests, requirements, acceptance, emulated }: RunResult): Html {
  const held = requirements.filter(({ omitted }) => !omitted);
  const ofTests = Object.entries(countVerdicts(tests)).map(([verdict, count]) =>
    badge(
      verdict as Verdict,
      `${count} ${verdict === 'not-run' ? 'not run' : STATUS_WORDS[verdict as Verdict]}`,
    ),
  );
  const ofRequirements = groupBy(held, ({ status }) => status).map((group) =>
    badge(group[0].status, `${group.length} ${STATUS_WORDS[group[0].status]}`),
  );
  return html`<div class="counts">
    <p><a href="#tests">${counted(tests.length, 'test')}</a> ${ofTests}</p>
    <p><a href="#requirements">${counted(held.length, 'requirement')}</a> ${ofRequirements}</p>
    <p>
      <a href="#acceptance">Acceptance</a>
      ${acceptance.complete ? badge('pass', emulated ? 'complete, for an emulator' : 'complete') : badge('not-run', 'incomplete')}
    </p>
  </div>`;
}

function untested({ tests, requirements }: RunResult): Html {
  const ids = (status: string): string =>
    idRanges(requirements.filter((one) => one.status === status && !one.omitted).map(({ id }) => id));
  const omitted = idRanges(requirements.filter((one) => one.omitted).map(({ id }) => id));
  const reasons = groupBy(
    tests.filter(({ verdict }) => verdict === 'not-run'),
    ({ reason }) => reason ?? '',
  );
  const lines = [
    ids('not-run') && html`<b>Not tested:</b> ${ids('not-run')}`,
    ids('partial') && html`<b>Partly tested:</b> ${ids('partial')}`,
    omitted && html`<b>Omitted by the spec:</b> ${omitted}`,
    reasons.length > 0 &&
      html`<b>Tests not run:</b> ${reasons
          .slice(0, 3)
          .map((group) => `${group.length} (${group[0].reason ?? ''})`)
          .join('; ')}${reasons.length > 3 && '; and others'}`,
  ].filter(Boolean);
  return html`<div class="untested">
    ${lines.length > 0 ? lines.map((line) => html`<p>${line}</p>`) : html`<p><b>Not tested:</b> nothing. Every requirement of the spec was exercised.</p>`}
  </div>`;
}

/** One row for each requirement that did not pass, with its worst check; then the tests that no check explains. */
function troubles({ requirements, tests }: RunResult, links: TestLinks): Content[][] {
  const order = ['fail', 'error', 'inconclusive'];
  const broken = requirements
    .filter(({ status }) => order.includes(status))
    .sort((a, b) => order.indexOf(a.status) - order.indexOf(b.status))
    .map(({ id, title, status, worst }) => {
      const hit = tests.filter(({ checks }) =>
        checks.some((one) => one.requirement === id && one.verdict === status),
      );
      const shown = hit.find((test) => test.id === worst?.test) ?? hit[0];
      const where = hit.length > 1 ? `The worst of ${hit.length} tests: ` : 'Test: ';
      const words = html`<b>${id} ${title}</b><br />${worst?.summary.slice(id.length + 1)}<br /><small
          >${where}${shown && links.to(shown)}</small
        >`;
      return [badge(status), words, ...figures(worst)];
    });
  const unexplained = tests.filter(
    ({ verdict, checks }) =>
      verdict !== 'pass' && verdict !== 'not-run' && !checks.some((one) => one.verdict === verdict),
  );
  const stopped = groupBy(unexplained, ({ verdict, reason }) => `${verdict} ${reason}`).map(
    ([first, ...more]) => [
      badge(first.verdict),
      html`${first.reason}<br /><small
          >${links.to(first)}${more.length > 0 && ` and ${more.length} more`}</small
        >`,
      ...figures(undefined),
    ],
  );
  return [...broken, ...stopped];
}

function closest({ requirements, tests }: RunResult, links: TestLinks): Content[][] {
  return requirements
    .flatMap(({ worst, title }) => (worst?.margin === undefined ? [] : [{ ...worst, title }]))
    .sort(byLeastRoom)
    .slice(0, CLOSEST_SHOWN)
    .map((check) => {
      const test = tests.find(({ id }) => id === check.test);
      const words = html`<b>${check.requirement} ${check.title}</b><br /><small
          >${test && links.to(test, check.name)}</small
        >`;
      return [badge(check.verdict), words, ...figures(check)];
    });
}

/** The diagram of the first requirement that failed, at its worst. */
function preview({ requirements, tests }: RunResult, links: TestLinks): Content {
  const worst = requirements.find(({ status }) => status === 'fail')?.worst;
  const test = tests.find(({ id, verdict }) => id === worst?.test && verdict === 'fail');
  return (
    test &&
    html`<h3>${links.to(test)}</h3>
      ${links.figure(test)}`
  );
}

/** The first screen: did it pass, what was not tested, what failed and by how much. */
export function summary(result: RunResult, links: TestLinks): Html {
  const bad = troubles(result, links);
  const [title, rows] =
    bad.length > 0
      ? ['What did not pass', bad]
      : ['Closest to a limit, for its size', closest(result, links)];
  return html`<section id="summary">
    ${heading(result)} ${counts(result)} ${untested(result)}
    ${
      rows.length > 0 &&
      html`<h3>${title}</h3>
        ${table(['Verdict', 'Requirement', ...FIGURE_HEADINGS], rows, 'figures')}
        <p class="faint">
          A measurement is an interval that surely holds the true value. The margin runs from its worse end to
          the limit, and is negative outside it.
        </p>`
    }
    ${preview(result, links)}
  </section>`;
}
