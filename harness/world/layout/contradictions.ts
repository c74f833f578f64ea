import { suggest } from '../../input/suggest.ts';
import { headingOf, type Layout, milepost, type Stretch, type TransponderSet } from './layout.ts';

/** Nearer than this, a unit could not tell which transponders belong together. */
const LEAST_SET_SPACING_FT = 200;
/** The unit takes a dynamic set's place for the distant signal's. */
const DYNAMIC_SET_REACH_FT = 200;

type List = 'grades' | 'restrictions' | 'blocks' | 'signals' | 'sets';

function refusePairs<Key extends List>(
  layout: Layout,
  list: Key,
  clash: (item: Layout[Key][number], earlier: Layout[Key][number]) => string | false,
): void {
  const items: readonly Layout[Key][number][] = layout[list];
  items.forEach((item, index) => {
    for (const earlier of items.slice(0, index)) {
      const cause = clash(item, earlier);
      if (cause) throw layout.error([list, index], cause);
    }
  });
}

function overlap(item: Stretch, earlier: Stretch): string | false {
  const overlaps = item.fromFt < earlier.toFt && earlier.fromFt < item.toFt;
  return overlaps && `this overlaps the one from ${milepost(earlier.fromFt)} to ${milepost(earlier.toFt)}`;
}

function sameName(item: { name: string }, earlier: { name: string }): string | false {
  return item.name === earlier.name && `the name "${item.name}" is used twice`;
}

function wiringTrouble(layout: Layout, set: TransponderSet): string | undefined {
  if (set.signal !== undefined && set.type !== 'dynamic') return 'only a set of type dynamic has a signal';
  if (set.restriction !== undefined && set.type !== 'portable')
    return 'only a set of type portable has a restriction. The others are given theirs by where they lie';
  if (set.type === 'portable') {
    const names = layout.restrictions.filter(({ notice }) => notice === 'portable').map(({ name }) => name);
    if (!names.includes(set.restriction ?? ''))
      return `its restriction must be one with "notice: portable". ${suggest(set.restriction ?? '', names)}`;
  }
  if (set.type === 'dynamic') {
    const signal = layout.signals.find(({ name }) => name === set.signal);
    const names = layout.signals.map(({ name }) => name);
    if (!signal) return `name the signal that it is wired to. ${suggest(set.signal ?? '', names)}`;
    if (Math.abs(set.atFt - signal.distantFt) > DYNAMIC_SET_REACH_FT)
      return `it must lie within ${DYNAMIC_SET_REACH_FT} ft of its distant signal, at ${milepost(signal.distantFt)}`;
  }
  return undefined;
}

/** What is wrong with a layout whatever train runs over it. */
export function refuseContradictions(layout: Layout): void {
  for (const list of ['grades', 'restrictions', 'blocks'] as const) {
    const index = layout[list].findIndex(({ fromFt, toFt }) => fromFt === toFt);
    if (index >= 0) throw layout.error([list, index], 'from and to are the same place');
  }
  refusePairs(layout, 'grades', overlap);
  refusePairs(
    layout,
    'blocks',
    (a, b) => (a.direction ?? b.direction) === (b.direction ?? a.direction) && overlap(a, b),
  );
  refusePairs(layout, 'restrictions', sameName);
  refusePairs(layout, 'signals', sameName);
  refusePairs(layout, 'sets', (set, earlier) => {
    if (set.id === earlier.id) return `the id ${set.id} is used twice`;
    if (set.signal !== undefined && set.signal === earlier.signal)
      return `set ${earlier.id} has that signal already`;
    const tooNear = Math.abs(set.atFt - earlier.atFt) < LEAST_SET_SPACING_FT;
    return tooNear && `it must lie ${LEAST_SET_SPACING_FT} ft or more from set ${earlier.id}`;
  });

  if (!layout.sets.some(({ type }) => type !== 'portable'))
    throw layout.error(['sets'], 'a layout needs at least one permanent set');
  layout.sets.forEach((set, index) => {
    const trouble = wiringTrouble(layout, set);
    if (trouble) throw layout.error(['sets', index], trouble);
  });
  layout.restrictions.forEach(({ type, notice }, index) => {
    if ((type === 'temporary') !== (notice !== undefined))
      throw layout.error(
        ['restrictions', index],
        'a temporary restriction, and no other, has a notice: radio, crew or portable',
      );
  });
  layout.signals.forEach((signal, index) => {
    if (!layout.directions.includes(headingOf(signal)))
      throw layout.error(
        ['signals', index],
        `it faces ${headingOf(signal)} mileposts, which is not among directions`,
      );
    if (!layout.sets.some((set) => set.signal === signal.name))
      throw layout.error(['signals', index], 'no dynamic set is wired to it. Add one at the distant signal');
  });
  for (const id of layout.rawTelegrams.keys()) {
    if (!layout.sets.some((set) => set.id === id))
      throw layout.error(['telegrams'], `that file has telegrams for set ${id}, and there is no such set`);
  }
}
