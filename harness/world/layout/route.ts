import {
  type Block,
  type Grade,
  type Heading,
  headingOf,
  type HomeSignal,
  type Layout,
  type Restriction,
  type Stretch,
  TRANSPONDER_SPACING_FT,
  type TransponderSet,
} from './layout.ts';

/**
 * A layout as a train meets it in one direction, with everything in order. Places are chainage: feet from
 * milepost 0, negated when the mileposts decrease, so that ahead is always more. A grade is positive uphill.
 */
export interface Route {
  readonly layout: Layout;
  readonly heading: Heading;
  readonly grades: readonly Grade[];
  readonly blocks: readonly Block[];
  readonly restrictions: readonly Restriction[];
  readonly signals: readonly HomeSignal[];
  /** Each at the transponder that is read first. */
  readonly sets: readonly TransponderSet[];
}

export function routeOver(layout: Layout, heading: Heading): Route {
  const sign = heading === 'increasing' ? 1 : -1;
  const met = <Item extends Stretch>(items: readonly Item[]): Item[] =>
    items
      .map((item) => (sign > 0 ? item : { ...item, fromFt: -item.toFt, toFt: -item.fromFt }))
      .sort((a, b) => a.fromFt - b.fromFt);
  return {
    layout,
    heading,
    grades: met(layout.grades).map((grade) => ({ ...grade, percent: sign * grade.percent })),
    blocks: met(layout.blocks).filter(({ direction = heading }) => direction === heading),
    restrictions: met(layout.restrictions),
    signals: layout.signals
      .filter((signal) => headingOf(signal) === heading)
      .map((signal) => ({ ...signal, distantFt: sign * signal.distantFt, homeFt: sign * signal.homeFt }))
      .sort((a, b) => a.homeFt - b.homeFt),
    sets: layout.sets
      .map((set) => (sign > 0 ? set : { ...set, atFt: -set.atFt - TRANSPONDER_SPACING_FT }))
      .sort((a, b) => a.atFt - b.atFt),
  };
}

/** Track with no grade given is level. */
export function averageGradePercent(route: Route, { fromFt, toFt }: Stretch): number {
  let rise = 0;
  for (const grade of route.grades)
    rise += grade.percent * Math.max(0, Math.min(toFt, grade.toFt) - Math.max(fromFt, grade.fromFt));
  return rise / (toFt - fromFt);
}
