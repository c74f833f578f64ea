import { z } from 'zod';
import { quantity } from '../../input/fields.ts';
import type { YamlFile } from '../../input/yaml-file.ts';
import { FEET_PER_MILE, parseQuantity } from '../../signals/units.ts';
import { parseRawTelegrams } from '../../wire/telegram/raw-file.ts';
import { refuseContradictions } from './contradictions.ts';
import { HEADINGS, type Layout, type Stretch, TERRITORIES } from './layout.ts';

const MOST_ITEMS = 1000;
const RESTRICTION_TYPES = ['curve', 'bridge', 'station', 'crossing', 'turnout', 'temporary'] as const;

const name = z.union([z.string().min(1), z.number()]).transform(String);

/** `MP 32.8`, `32.8` or `MP 32 + 450 ft`, as feet from milepost 0. */
const place = z.union([z.string(), z.number()]).transform((written, context) => {
  const [, miles, offset] = /^(?:MP\s*)?(\d{1,5}(?:\.\d+)?)\s*([-+].*)?$/i.exec(String(written).trim()) ?? [];
  const beyond = parseQuantity(offset?.replace(/^(.)\s*/, '$1') ?? '0 ft');
  if (miles !== undefined && beyond?.unit === 'ft')
    return Math.round(Number(miles) * FEET_PER_MILE + beyond.value);
  context.addIssue(`"${written}" is not a milepost. Write it as MP 32.8, or as MP 32 + 450 ft`);
  return z.NEVER;
});

const mph = quantity('mph', { min: 5, max: 250 });
const speeds = z
  .union([z.string(), z.number(), z.record(z.string(), z.unknown())])
  .transform((written) =>
    typeof written === 'object' ? written : { tilting: written, passenger: written, freight: written },
  )
  .pipe(z.strictObject({ tilting: mph, passenger: mph, freight: mph }));

const ends = { from: place, to: place };

/** Either end may be written first. */
function stretch<Written extends { from: number; to: number }>({
  from,
  to,
  ...rest
}: Written): Stretch & Omit<Written, 'from' | 'to'> {
  return { ...rest, fromFt: Math.min(from, to), toFt: Math.max(from, to) };
}

function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess((written) => written ?? [], z.array(item).max(MOST_ITEMS));
}

const grade = z
  .strictObject({ ...ends, grade: quantity('%', { min: -10, max: 10 }) })
  .transform(({ from, to, grade }) => stretch({ from, to, percent: from < to ? grade : -grade }));

const restriction = z
  .strictObject({
    name,
    type: z.enum(RESTRICTION_TYPES),
    ...ends,
    speed: speeds,
    notice: z.enum(['radio', 'crew', 'portable']).optional(),
  })
  .transform(stretch);

const block = z
  .strictObject({ ...ends, code: z.string(), direction: z.enum(HEADINGS).optional() })
  .transform(stretch);

const signal = z
  .strictObject({
    name,
    distant: place,
    home: place,
    shows: z.enum(['stop', 'stop-and-proceed', 'restricting', 'proceed']),
  })
  .transform(({ distant, home, ...rest }) => ({ ...rest, distantFt: distant, homeFt: home }));

const set = z
  .strictObject({
    id: z.int().min(0),
    at: place,
    type: z.enum(['permanent', 'dynamic', 'portable']).default('permanent'),
    signal: name.optional(),
    restriction: name.optional(),
  })
  .transform(({ at, ...rest }) => ({ ...rest, atFt: at }));

const layoutSchema = z.strictObject({
  territory: z.enum(TERRITORIES),
  track: z.int().min(0),
  directions: z
    .array(z.enum(HEADINGS))
    .min(1)
    .default([...HEADINGS]),
  lineSpeed: speeds,
  grades: listOf(grade),
  restrictions: listOf(restriction),
  blocks: listOf(block),
  signals: listOf(signal),
  sets: listOf(set),
  telegrams: z.string().optional(),
});

/** `beside` opens a file that the layout names. */
export function parseLayout(file: YamlFile, beside: (path: string) => YamlFile): Layout {
  const { telegrams, ...written } = file.parse(layoutSchema);
  const layout: Layout = {
    ...written,
    directions: [...new Set(written.directions)],
    rawTelegrams: telegrams === undefined ? new Map() : parseRawTelegrams(beside(telegrams)),
    error: (key, cause) => file.error(key, cause),
  };
  refuseContradictions(layout);
  return layout;
}
