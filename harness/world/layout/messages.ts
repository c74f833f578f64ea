import { STEP_DUST } from '../../wire/telegram/codec.ts';
import { carriesData, type TelegramFormat, type TelegramValues } from '../../wire/telegram/format.ts';
import type { Announcement } from './announcements.ts';
import type { Approach } from './approach.ts';
import { type HomeSignal, type Restriction, type SpeedsMph, TRAIN_CLASSES } from './layout.ts';
import type { Route } from './route.ts';

const down = (steps: number): number => Math.floor(steps + STEP_DUST);
const up = (steps: number): number => Math.ceil(steps - STEP_DUST);

/** Measured values are rounded to a field's step on the safe side. Any other must fit exactly. */
const ROUNDING: ReadonlyMap<string, (steps: number) => number> = new Map([
  ['location', Math.round],
  ['next-set-distance', Math.round],
  ['restriction-distance', down],
  ['restriction-length', up],
  ['restriction-grade', down],
  ['home-distance', down],
  ['home-grade', down],
]);

/** The values that a format has fields for, rounded to its steps. */
export function fitted(format: TelegramFormat, offered: TelegramValues): TelegramValues {
  const values: Record<string, number | string> = {};
  for (const field of format.fields.filter(carriesData)) {
    const value = offered[field.name];
    const round = ROUNDING.get(field.name);
    if (round && field.kind === 'number' && typeof value === 'number')
      values[field.name] = round(value / field.step) * field.step;
    else if (value !== undefined) values[field.name] = value;
  }
  return values;
}

function byClass(prefix: string, speeds: SpeedsMph | undefined): TelegramValues {
  return Object.fromEntries(TRAIN_CLASSES.map((name) => [`${prefix}-${name}`, speeds?.[name] ?? 0]));
}

/** The part of a restriction that lies ahead of `atFt`. */
function restrictionValues(restriction: (Restriction & Approach) | undefined, atFt: number): TelegramValues {
  const startFt = Math.max(atFt, restriction?.fromFt ?? atFt);
  return {
    'restriction-type': restriction?.type ?? 'none',
    'restriction-distance': startFt - atFt,
    'restriction-length': (restriction?.toFt ?? startFt) - startFt,
    'restriction-grade': restriction?.gradePercent ?? 0,
    ...byClass('restriction-speed', restriction?.speed),
  };
}

function homeSignalWord({ set, signal }: Announcement): string {
  if (!signal) return 'none';
  if (set.signal !== signal.name) return 'unknown';
  // Stop and Proceed, and Restricting, are stops until the data radio says otherwise.
  return signal.shows === 'proceed' ? 'proceed' : 'stop';
}

/** All that the transponder read first on a route could say. A format takes the fields that it has. */
export function transponderValues({ layout, heading }: Route, announcement: Announcement): TelegramValues {
  const { set, next, restriction, signal } = announcement;
  return {
    transponder: heading === 'increasing' ? 'a' : 'b',
    set: set.id,
    'set-type': set.type,
    territory: layout.territory,
    track: layout.track,
    location: Math.abs(set.atFt),
    'next-set-distance': next ? next.atFt - set.atFt : 0,
    ...byClass('line-speed', layout.lineSpeed),
    ...restrictionValues(restriction, set.atFt),
    'home-signal': homeSignalWord(announcement),
    'home-distance': signal ? signal.homeFt - set.atFt : 0,
    'home-grade': signal?.gradePercent ?? 0,
  };
}

function radioValues({ layout, heading }: Route, message: string, atFt: number): TelegramValues {
  return { message, track: layout.track, direction: heading, location: Math.abs(atFt) };
}

export function temporaryValues(route: Route, restriction: Restriction & Approach): TelegramValues {
  const { fromFt } = restriction;
  return { ...radioValues(route, 'temporary', fromFt), ...restrictionValues(restriction, fromFt) };
}

export function releaseValues(route: Route, { shows, homeFt }: HomeSignal): TelegramValues {
  return { ...radioValues(route, shows, homeFt), ...restrictionValues(undefined, homeFt) };
}
