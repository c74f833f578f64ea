import { YamlFile } from '../../harness/input/yaml-file.ts';
import { FEET_PER_MILE, FEET_PER_SECOND_PER_MPH } from '../../harness/signals/units.ts';
import { warningDistanceFt } from '../../harness/world/braking-distance.ts';
import type { BrakingRules } from '../../harness/world/layout/approach.ts';
import {
  type Heading,
  type HomeSignal,
  type Restriction,
  type SpeedsMph,
  type Territory,
  TRAIN_CLASSES,
  type TrainClass,
} from '../../harness/world/layout/layout.ts';
import { parseLayout } from '../../harness/world/layout/layout-file.ts';
import { type Route, routeOver } from '../../harness/world/layout/route.ts';

// Bench hours are dear, so each test gets a track of its own that is only as long as the spec's braking needs.

const GRADE_REACH_FT = 25 * FEET_PER_MILE;
/** Time to read a set and settle, before the warning is due. */
const RUN_IN_SECONDS = 3;
/** What the other classes are given, so that no room need be made for them. */
const OTHER_CLASSES_MPH = 5;

/** One number is for the class that is running. */
type Speeds = number | SpeedsMph;

export interface Line {
  readonly trainClass: TrainClass;
  readonly lineMph: Speeds;
  readonly heading?: Heading;
  /** Positive uphill for the train. */
  readonly gradePercent?: number;
  readonly territory?: Territory;
}

/** Places are feet ahead of set 1. */
export interface Site {
  /** The milepost there. */
  at(aheadFt: number): string;
  /** How far ahead of a set a target must lie. */
  roomFor(targetMph: Speeds): number;
  /** As a layout file has them. */
  written(speeds: Speeds): object;
}

/** The keys of a layout file that say what lies along a test track. */
export type Features = (site: Site) => { readonly sets: readonly object[]; readonly [key: string]: unknown };

export function testTrack(rules: BrakingRules, features: Features, line: Line): Route {
  const { trainClass, lineMph, heading = 'increasing', gradePercent = 0, territory = 'north-end' } = line;
  const speedOf = (speeds: Speeds, name: TrainClass): number => {
    if (typeof speeds !== 'number') return speeds[name];
    return name === trainClass ? speeds : Math.min(speeds, OTHER_CLASSES_MPH);
  };
  const written = (speeds: Speeds): object =>
    Object.fromEntries(TRAIN_CLASSES.map((name) => [name, `${speedOf(speeds, name)} mph`]));
  const at = (aheadFt: number): string => {
    const offsetFt = Math.round(heading === 'increasing' ? aheadFt : -aheadFt);
    return `MP 100 ${offsetFt < 0 ? '-' : '+'} ${Math.abs(offsetFt)} ft`;
  };
  const roomFor = (targetMph: Speeds): number =>
    Math.max(
      ...TRAIN_CLASSES.map((name) => {
        const [fromMph, toMph] = [speedOf(lineMph, name), speedOf(targetMph, name)];
        const runInFt = Math.max(50, RUN_IN_SECONDS * fromMph * FEET_PER_SECOND_PER_MPH);
        return runInFt + warningDistanceFt(rules[name], { fromMph, toMph, gradePercent });
      }),
    );
  const text = JSON.stringify({
    territory,
    track: 2,
    directions: [heading],
    lineSpeed: written(lineMph),
    grades: [{ from: at(-GRADE_REACH_FT), to: at(GRADE_REACH_FT), grade: `${gradePercent} %` }],
    ...features({ at, roomFor, written }),
  });
  const file = new YamlFile('the test track', text);
  return routeOver(
    parseLayout(file, () => file),
    heading,
  );
}

interface Details {
  readonly lengthFt?: number;
  /** Makes it a temporary restriction, and not a curve. */
  readonly notice?: Restriction['notice'];
}

export function restrictionAt(
  { at, written }: Site,
  fromFt: number,
  speed: Speeds,
  { lengthFt = 500, notice }: Details = {},
): object {
  const ends = { from: at(fromFt), to: at(fromFt + Math.sign(fromFt) * lengthFt) };
  return { name: `${fromFt}`, type: notice ? 'temporary' : 'curve', ...ends, speed: written(speed), notice };
}

/** Sets 1, 2 and so on, evenly spaced, with nothing to announce. */
export function plainSets(count: number, spacingFt = 0): Features {
  return ({ at }) => ({
    sets: Array.from({ length: count }, (_, index) => ({ id: index + 1, at: at(index * spacingFt) })),
  });
}

/** Set 1 and then a restriction. */
export function restrictionAhead(speed: Speeds, details?: Details): Features {
  return (site) => ({
    sets: [{ id: 1, at: site.at(0) }],
    restrictions: [restrictionAt(site, site.roomFor(speed), speed, details)],
  });
}

export const DISTANT_SET = 2;
const DISTANT_FT = 200;

/** Set 1, the distant signal with its set, and the home signal. */
export function signalAhead(shows: HomeSignal['shows']): Features {
  return ({ at, roomFor }) => ({
    sets: [
      { id: 1, at: at(0) },
      { id: DISTANT_SET, at: at(DISTANT_FT), type: 'dynamic', signal: 'Home' },
    ],
    signals: [{ name: 'Home', distant: at(DISTANT_FT), home: at(DISTANT_FT + roomFor(0)), shows }],
  });
}
