import { describeInterval, describeLimit } from '../../harness/checks/wording.ts';
import { groupBy } from '../group-by.ts';
import { counted } from '../wording.ts';
import type { Change, UnitHistory } from './history.ts';
import type { ShrinkingMargin } from './shrinking.ts';
import type { Occasion } from './sightings.ts';
import type { VerdictChange } from './verdict-changes.ts';

/** In the order in which they are told. */
const HEADINGS: Readonly<Record<Change['type'], string>> = {
  'new-failure': 'New failures',
  shrinking: 'Shrinking margins',
  flipping: 'Tests that flip',
  'still-failing': 'Still failing',
  'no-verdict': 'No verdict in the newest run',
  fixed: 'Fixed',
};

export interface Entry {
  readonly change: Change;
  readonly title: string;
  readonly lines: readonly string[];
}

export interface Section {
  readonly type: Change['type'];
  readonly heading: string;
  readonly entries: readonly Entry[];
}

export function describeConditions({ firmware, defect, otherUnit }: Occasion): string {
  return [otherUnit && `on ${otherUnit}`, firmware && `firmware ${firmware}`, defect && `defect ${defect}`]
    .filter(Boolean)
    .join(', ');
}

function describeOccasion(occasion: Occasion, other: Occasion = occasion): string {
  const remarks = [describeConditions(occasion), occasion.spec !== other.spec && `spec ${occasion.spec}`];
  const said = remarks.filter(Boolean).join(', ');
  return said ? `${occasion.run} (${said})` : occasion.run;
}

function verdictEntry(change: VerdictChange): Entry {
  const { type, title, trouble, before, since, verdicts } = change;
  const [was, now] = [before && describeOccasion(before, since), describeOccasion(since, before)];
  const stories: Record<typeof type, string> = {
    'new-failure': `failed in ${now}; ${was ? `passed in ${was}` : 'it had no verdict before'}`,
    'still-failing': `failing since ${now}${was ? `; last passed in ${was}` : ''}`,
    flipping: before ? verdicts.join(', ') : `passed and failed within ${now}`,
    fixed: `passed in ${now}; failed in ${was}`,
    'no-verdict': `${verdicts.at(-1)}; no verdict since ${now}`,
  };
  return { change, title, lines: type === 'fixed' || !trouble ? [stories[type]] : [trouble, stories[type]] };
}

/** The worst of a requirement's shrinking margins stands for them all. */
function marginEntry(family: readonly [ShrinkingMargin, ...ShrinkingMargin[]]): Entry[] {
  const [change] = family;
  const { requirement, name, title, measuredIn, points } = change;
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return [];
  const [was, now] = [first, last].map(({ margin }) => `${margin.min.toFixed(3)} ${measuredIn}`);
  const others = new Set(family.map(({ id }) => id)).size - 1;
  const lines = [
    `${name}: ${describeInterval(first.measured, measuredIn)} in ${describeOccasion(first, last)}, ` +
      `${describeInterval(last.measured, measuredIn)} in ${describeOccasion(last, first)}; ` +
      `limit ${describeLimit(last.limit, measuredIn)}`,
    `in "${title}"${others > 0 ? `, and in ${counted(others, 'more test')}` : ''}`,
  ];
  const span =
    points.length > 2 ? `over ${points.length} runs` : 'between two runs, which cannot rule out jitter';
  return [{ change, title: `${requirement} margin fell from ${was} to ${now} ${span}`, lines }];
}

/** A unit's changes in words, the most pressing first. */
export function sectionsOf({ changes }: UnitHistory): Section[] {
  const margins = changes.filter((change) => change.type === 'shrinking');
  const entries = [
    ...changes.filter((change) => change.type !== 'shrinking').map(verdictEntry),
    ...groupBy(margins, ({ requirement }) => requirement).flatMap(marginEntry),
  ];
  return (Object.entries(HEADINGS) as [Change['type'], string][])
    .map(([type, heading]) => ({
      type,
      heading,
      entries: entries.filter(({ change }) => change.type === type),
    }))
    .filter((section) => section.entries.length > 0);
}

export function describeCalm({ runs }: UnitHistory): string {
  return runs.length > 1
    ? 'No test fails or flips, and no margin is shrinking.'
    : 'No test fails. There is no earlier run of these tests to compare with.';
}
