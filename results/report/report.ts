import { html } from '../page/html.ts';
import { asset, EMULATED_BANNER, page } from '../page/shell.ts';
import type { RunResult } from '../result.ts';
import { describeUnits } from '../unit-identity.ts';
import { STATUS_WORDS } from '../wording.ts';
import { TestLinks } from './parts.ts';
import { acceptanceSection, provenanceSection } from './provenance.ts';
import { findingsSection, requirementsSection, spreadsSection } from './requirements.ts';
import { summary } from './summary.ts';
import { testsSection } from './tests.ts';

/** Each uses what those before it declare. */
const SCRIPTS = ['svg', 'lanes', 'timing', 'speed', 'page'];

/** `diagrams` has an entry for each of the result's tests. */
export function reportPage(
  result: RunResult,
  diagrams: readonly (string | undefined)[],
  journalSha256: string,
): string {
  const links = new TestLinks(result.tests, diagrams);
  const findings = findingsSection(result, links);
  const sections = [
    'Summary',
    'Acceptance',
    'Requirements',
    ...(findings ? ['Thresholds'] : []),
    'Tests',
    'Provenance',
  ];
  return page({
    title: `${STATUS_WORDS[result.verdict].toUpperCase()}: ${describeUnits(result)} (cabbench report)`,
    banner: result.emulated ? EMULATED_BANNER : undefined,
    css: asset('results/report/report.css'),
    script: SCRIPTS.map((name) => asset(`results/report/browser/${name}.browser.js`)).join('\n'),
    body: [
      html`<nav>
        <b>cabbench test report</b>
        <span class="screen-only"
          >${sections.map((name) => html`<a href="#${name.toLowerCase()}">${name}</a>`)}</span
        >
      </nav>`,
      summary(result, links),
      acceptanceSection(result, journalSha256),
      requirementsSection(result, links),
      findings,
      spreadsSection(result, links),
      testsSection(result, links),
      provenanceSection(result),
    ],
  });
}
