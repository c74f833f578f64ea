import { messageOf } from '../../input/input-error.ts';
import { encodeTelegram } from '../../wire/telegram/codec.ts';
import type { TelegramFormat } from '../../wire/telegram/format.ts';
import { announcementsOn } from './announcements.ts';
import type { BrakingRules } from './approach.ts';
import { type Heading, type Layout, TRANSPONDER_SPACING_FT } from './layout.ts';
import { fitted, transponderValues } from './messages.ts';
import { type Route, routeOver } from './route.ts';

/** The antenna going over one transponder. */
export interface Pass {
  readonly set: number;
  readonly transponder: 'a' | 'b';
  /** Chainage. */
  readonly atFt: number;
  readonly telegram: string;
}

/** The telegram that each set has for trains with this heading, by the set's id. */
function telegramsFor(
  layout: Layout,
  heading: Heading,
  rules: BrakingRules,
  format: TelegramFormat,
): Map<number, string> {
  // The transponders that face a direction in which no train runs still answer, with nothing to announce.
  const isRun = layout.directions.includes(heading);
  const route = routeOver(isRun ? layout : { ...layout, restrictions: [] }, heading);
  return new Map(
    announcementsOn(route, rules).map((announcement) => {
      const { id } = announcement.set;
      const raw = layout.rawTelegrams.get(id)?.[heading === 'increasing' ? 'a' : 'b'];
      try {
        return [id, raw ?? encodeTelegram(format, fitted(format, transponderValues(route, announcement)))];
      } catch (error) {
        const key = ['sets', layout.sets.findIndex((set) => set.id === id)];
        throw layout.error(key, `its telegram for mileposts ${heading} cannot be made. ${messageOf(error)}`);
      }
    }),
  );
}

/** Every transponder on a route, in the order read. */
export function passesOn(
  { layout, heading, sets }: Route,
  rules: BrakingRules,
  format: TelegramFormat,
): Pass[] {
  const telegrams = {
    a: telegramsFor(layout, 'increasing', rules, format),
    b: telegramsFor(layout, 'decreasing', rules, format),
  };
  const order = heading === 'increasing' ? (['a', 'b'] as const) : (['b', 'a'] as const);
  return sets.flatMap(({ id, atFt }) =>
    order.map((transponder, index) => ({
      set: id,
      transponder,
      atFt: atFt + index * TRANSPONDER_SPACING_FT,
      telegram: telegrams[transponder].get(id) ?? '',
    })),
  );
}
