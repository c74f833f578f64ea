import type { Verdict } from '../../harness/checks/verdict.ts';
import type { Occasion, Sighting } from './sightings.ts';

export interface VerdictChange {
  readonly type: 'new-failure' | 'still-failing' | 'flipping' | 'fixed' | 'no-verdict';
  readonly id: string;
  readonly title: string;
  /** Why it did not pass, the last time that it did not. */
  readonly trouble?: string;
  /** The last run before the change, if there was one, and the first run after it. */
  readonly before?: Occasion;
  readonly since: Occasion;
  /** Oldest first. */
  readonly verdicts: readonly Verdict[];
}

function sameConditions({ occasion: a }: Sighting, { occasion: b }: Sighting): boolean {
  return a.firmware === b.firmware && a.defect === b.defect && a.spec === b.spec;
}

/** Breaking in one firmware and being mended in the next is not flipping. Doing so again is. */
function flips(judged: readonly Sighting[]): boolean {
  const turns = judged.flatMap((sighting, index) => {
    const before = judged[index - 1];
    return before && before.verdict !== sighting.verdict ? [sameConditions(before, sighting)] : [];
  });
  return judged.some(({ mixed }) => mixed) || turns.length >= 3 || turns.filter(Boolean).length >= 2;
}

/** What is worth saying of one test on one unit. Only a pass or a fail says anything about the unit. */
export function verdictChangesOf(sightings: readonly Sighting[]): VerdictChange[] {
  const judged = sightings.filter(({ verdict }) => verdict === 'pass' || verdict === 'fail');
  const newest = sightings.at(-1);
  const standing = judged.at(-1);
  if (!newest) return [];
  const change = (type: VerdictChange['type'], since: Sighting, before?: Sighting): VerdictChange => ({
    type,
    id: newest.id,
    title: newest.title,
    trouble: (type === 'no-verdict' ? newest : judged.findLast(({ verdict }) => verdict === 'fail'))?.trouble,
    before: before?.occasion,
    since: since.occasion,
    verdicts: sightings.map(({ verdict }) => verdict),
  });

  const changes: VerdictChange[] = [];
  if (standing) {
    const turn = judged.findLastIndex(({ verdict }) => verdict !== standing.verdict);
    const [before, since = standing] = [judged[turn], judged[turn + 1]];
    const flipping = flips(judged);
    if (standing.verdict === 'fail')
      changes.push(change(since === standing ? 'new-failure' : 'still-failing', since, before));
    else if (before && since === newest && !flipping) changes.push(change('fixed', since, before));
    if (flipping) changes.push(change('flipping', since, before));
  }
  // A test that this unit's rig could never run is no news.
  if (newest !== standing && (standing || newest.verdict !== 'not-run')) {
    const since = standing ? sightings[sightings.indexOf(standing) + 1] : sightings[0];
    changes.push(change('no-verdict', since ?? newest, standing));
  }
  return changes;
}
