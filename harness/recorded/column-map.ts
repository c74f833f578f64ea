import { z } from 'zod';
import type { UnitIdentity } from '../bench/rig.ts';
import { durationMs, flag, quantity } from '../input/fields.ts';
import { suggest } from '../input/suggest.ts';
import { cabTraitKeys, identityKeys, label, unitIdentityIn } from '../input/unit-identity.ts';
import type { YamlFile } from '../input/yaml-file.ts';
import type { SignalInfo } from '../signals/signal.ts';
import { spellingsOf, unitNamed } from '../signals/units.ts';

const entrySchema = z.strictObject({
  signal: z.string(),
  unit: z.string().optional(),
  invert: flag.optional(),
  accuracy: label,
  map: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
});
const fileSchema = z.strictObject({
  unit: z.strictObject({ ...identityKeys, traits: z.strictObject(cabTraitKeys).default({}) }).prefault({}),
  resolution: durationMs({ minMs: 0.001, maxMs: 60_000 }).optional(),
  columns: z
    .record(
      z.string(),
      z.preprocess((entry) => (typeof entry === 'string' ? { signal: entry } : entry), entrySchema),
    )
    .default({}),
});

export interface ColumnEntry extends Omit<z.output<typeof entrySchema>, 'accuracy'> {
  /** In the signal's own unit. */
  readonly accuracy?: number;
}

/** What a user says of a recorder's files. */
export interface ColumnMap {
  readonly unit: UnitIdentity;
  /** The recorder writes a row within this long of any change, so a long gap is no uncertainty. */
  readonly resolutionMs?: number;
  /** By heading. The signal `time` stands for the time column. */
  readonly columns: ReadonlyMap<string, ColumnEntry>;
}

export const NO_MAP: ColumnMap = { unit: { traits: {} }, columns: new Map() };

function entryAt(
  file: YamlFile,
  heading: string,
  entry: z.output<typeof entrySchema>,
  known: ReadonlyMap<string, SignalInfo>,
): ColumnEntry {
  const where = ['columns', heading];
  const info: Partial<SignalInfo> | undefined =
    entry.signal === 'time' ? { unit: 's' } : known.get(entry.signal);
  if (!info)
    throw file.error(
      where,
      `there is no signal "${entry.signal}". ${suggest(entry.signal, ['time', ...known.keys()])}`,
    );
  if (entry.unit !== undefined && (!info.unit || unitNamed(entry.unit)?.unit !== info.unit)) {
    const fix = info.unit ? `Use one of: ${spellingsOf(info.unit).join(', ')}` : 'It has no unit';
    throw file.error([...where, 'unit'], `${entry.signal} cannot be in ${entry.unit}. ${fix}`);
  }
  if (entry.invert && info.type !== 'boolean')
    throw file.error([...where, 'invert'], `${entry.signal} is not on or off`);
  if (entry.accuracy === undefined) return { ...entry, accuracy: undefined };
  if (!info.unit || !info.type)
    throw file.error([...where, 'accuracy'], `${entry.signal} is not a measured signal`);
  return { ...entry, accuracy: file.parse(quantity(info.unit, { min: 0 }), [...where, 'accuracy']) };
}

export function readColumnMap(file: YamlFile, known: ReadonlyMap<string, SignalInfo>): ColumnMap {
  const { unit, resolution, columns } = file.parse(fileSchema);
  return {
    unit: unitIdentityIn(file, unit.traits),
    resolutionMs: resolution,
    columns: new Map(
      Object.entries(columns).map(([heading, entry]) => [heading, entryAt(file, heading, entry, known)]),
    ),
  };
}
