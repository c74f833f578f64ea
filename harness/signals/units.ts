/** The one unit that each dimension is held in. */
export type Unit = 's' | 'mph' | 'mph/s' | 'ft' | 'psi' | 'A' | 'V' | 'ohm' | 'Hz' | 'ppm' | '%';

/** Any plain number will do, but seconds are not taken for a speed. */
export type Mph = number & { readonly unit?: 'mph' };
export type Seconds = number & { readonly unit?: 's' };

export const mph = (value: number): Mph => value;
export const seconds = (value: number): Seconds => value;

const KM_PER_MILE = 1.609344;
const METRES_PER_FOOT = 0.3048;
const KPA_PER_PSI = 6.894757293168;
export const FEET_PER_MILE = 5280;
export const FEET_PER_SECOND_PER_MPH = FEET_PER_MILE / 3600;
export const GRAVITY_FT_PER_S2 = 32.174;

/** Each spelling, with how many of the held unit it is. */
const SPELLINGS: Readonly<Record<Unit, Readonly<Record<string, number>>>> = {
  s: { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, sec: 1, min: 60, h: 3600 },
  mph: {
    mph: 1,
    'km/h': 1 / KM_PER_MILE,
    kph: 1 / KM_PER_MILE,
    'm/s': 3.6 / KM_PER_MILE,
    'ft/s': 1 / FEET_PER_SECOND_PER_MPH,
  },
  'mph/s': { 'mph/s': 1, 'm/s2': 3.6 / KM_PER_MILE, 'ft/s2': 1 / FEET_PER_SECOND_PER_MPH },
  ft: { ft: 1, mi: FEET_PER_MILE, m: 1 / METRES_PER_FOOT, km: 1000 / METRES_PER_FOOT },
  psi: { psi: 1, psig: 1, kPa: 1 / KPA_PER_PSI, bar: 100 / KPA_PER_PSI },
  A: { A: 1, mA: 1e-3 },
  V: { V: 1, mV: 1e-3 },
  ohm: { ohm: 1, Ω: 1 },
  Hz: { Hz: 1, kHz: 1000 },
  ppm: { ppm: 1 },
  '%': { '%': 1 },
};

export interface Quantity {
  readonly value: number;
  readonly unit: Unit;
}

export function spellingsOf(unit: Unit): string[] {
  return Object.keys(SPELLINGS[unit]);
}

const BY_SPELLING = new Map<string, Quantity>(
  Object.entries(SPELLINGS).flatMap(([unit, spellings]) =>
    Object.entries(spellings).map(([spelling, value]) => [
      spelling.toLowerCase(),
      { value, unit: unit as Unit },
    ]),
  ),
);

/** One of `spelling`, in the unit that its dimension is held in. Letter case is ignored. */
export function unitNamed(spelling: string): Quantity | undefined {
  return BY_SPELLING.get(spelling.trim().toLowerCase());
}

/** Reads `8 s`, `72km/h` or `16 min 30 s`. Anything else, a bare number included, gives undefined. */
export function parseQuantity(text: string): Quantity | undefined {
  const [, sign, first, firstUnit, second, secondUnit] =
    /^([-+−]?)(\d+(?:\.\d+)?|\.\d+)\s*([^\s\d.,]\S*)(?:\s+(\d+(?:\.\d+)?)\s*([^\s\d.,]+))?$/.exec(
      text.trim(),
    ) ?? [];
  const major = unitNamed(firstUnit ?? '');
  const minor = secondUnit === undefined ? major : unitNamed(secondUnit);
  if (!major || minor?.unit !== major.unit) return undefined;
  const size = Number((Number(first) * major.value + Number(second ?? 0) * minor.value).toPrecision(15));
  if (!Number.isFinite(size)) return undefined;
  return { value: sign === '' || sign === '+' ? size : -size, unit: major.unit };
}
