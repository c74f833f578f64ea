import type { InputError } from '../../input/input-error.ts';
import type { Path } from '../../input/schema-trouble.ts';
import { FEET_PER_MILE } from '../../signals/units.ts';
import type { RawTelegrams } from '../../wire/telegram/raw-file.ts';

export const TRAIN_CLASSES = ['tilting', 'passenger', 'freight'] as const;
export type TrainClass = (typeof TRAIN_CLASSES)[number];
export type SpeedsMph = Readonly<Record<TrainClass, number>>;

/** The way that the mileposts go, as the train sees them. */
export const HEADINGS = ['increasing', 'decreasing'] as const;
export type Heading = (typeof HEADINGS)[number];

export const TERRITORIES = ['north-end', 'south-end'] as const;
export type Territory = (typeof TERRITORIES)[number];

/** Transponder A lies at its set's milepost, and B this far above it. Our default. */
export const TRANSPONDER_SPACING_FT = 12;

export interface Stretch {
  readonly fromFt: number;
  readonly toFt: number;
}

export interface Grade extends Stretch {
  readonly percent: number;
}

export interface Restriction extends Stretch {
  readonly name: string;
  readonly type: string;
  readonly speed: SpeedsMph;
  /** How a train learns of a temporary restriction. Permanent sets announce the others. */
  readonly notice?: 'radio' | 'crew' | 'portable';
}

export interface Block extends Stretch {
  readonly code: string;
  readonly direction?: Heading;
}

/** An interlocking's home signal and the distant signal before it. */
export interface HomeSignal {
  readonly name: string;
  readonly distantFt: number;
  readonly homeFt: number;
  readonly shows: 'stop' | 'stop-and-proceed' | 'restricting' | 'proceed';
}

export interface TransponderSet {
  readonly id: number;
  readonly atFt: number;
  readonly type: 'permanent' | 'dynamic' | 'portable';
  /** The signal that a dynamic set is wired to. */
  readonly signal?: string;
  /** The temporary restriction that a portable set protects. */
  readonly restriction?: string;
}

/** One track. Places are feet from milepost 0, and a grade is positive where it rises with the mileposts. */
export interface Layout {
  readonly territory: Territory;
  readonly track: number;
  readonly directions: readonly Heading[];
  readonly lineSpeed: SpeedsMph;
  readonly grades: readonly Grade[];
  readonly restrictions: readonly Restriction[];
  readonly blocks: readonly Block[];
  readonly signals: readonly HomeSignal[];
  readonly sets: readonly TransponderSet[];
  readonly rawTelegrams: RawTelegrams;
  /** An error that names the line of `key` in the layout's file. */
  error(key: Path, cause: string): InputError;
}

export function headingOf({ distantFt, homeFt }: HomeSignal): Heading {
  return homeFt > distantFt ? 'increasing' : 'decreasing';
}

export function milepost(locationFt: number): string {
  return `MP ${Number((locationFt / FEET_PER_MILE).toFixed(3))}`;
}
