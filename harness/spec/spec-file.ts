import { z } from 'zod';
import { flag, quantity, quantityTrouble } from '../input/fields.ts';
import type { Path } from '../input/schema-trouble.ts';
import { closest, suggest } from '../input/suggest.ts';
import type { YamlFile } from '../input/yaml-file.ts';
import { parseQuantity, type Unit } from '../signals/units.ts';
import { aspectsSchema, type CodeTable } from './code-table.ts';
import type { Attributed, Figure, RequirementData, SpecData, SpecLimit } from './spec.ts';

const attribution = {
  source: z.coerce.string().optional(),
  basis: z.enum(['rule', 'secondary', 'default', 'local']).optional(),
};
const bound = z.union([z.string(), z.number()]).optional();
const limitSchema = z.strictObject({ min: bound, max: bound, ...attribution });
const attributedFigure = z.strictObject({ value: z.unknown(), ...attribution });
const requirementSchema = z.strictObject({
  title: z.string().optional(),
  ...attribution,
  limits: z.record(z.string(), limitSchema).default({}),
  figures: z.record(z.string(), z.unknown()).default({}),
});
const fileSchema = z.strictObject({
  title: z.string().optional(),
  extends: z.string().optional(),
  omit: z.array(z.string()).default([]),
  codes: z
    .strictObject({
      current: quantity('A', { min: 0.001 }).optional(),
      duty: quantity('%', { min: 1, max: 99 }).optional(),
      aspects: aspectsSchema.optional(),
    })
    .optional(),
  requirements: z
    .record(
      z.string().regex(/^[A-Za-z][\w-]*$/, 'an id is letters, digits and hyphens, such as ATC-01'),
      requirementSchema,
    )
    .default({}),
});

type Written = z.output<typeof fileSchema>;
const OUR_DEFAULT: Attributed = { source: 'no public figure', basis: 'default' };

/** A changed figure never keeps the citation of the figure that it replaced. */
function attribute(written: Partial<Attributed>, inherited: Attributed): Attributed {
  const basis = written.basis ?? inherited.basis;
  const ours = written.basis === 'default' && inherited.basis !== 'local';
  return { basis, source: written.source ?? (ours ? OUR_DEFAULT.source : inherited.source) };
}

function readLimit(
  file: YamlFile,
  where: Path,
  inherited: Attributed,
  old: SpecLimit | undefined,
): SpecLimit {
  const written = file.parse(limitSchema, where);
  const [key, first] = written.max === undefined ? ['min', written.min] : ['max', written.max];
  if (first === undefined) throw file.error(where, 'a limit needs a min or a max, such as "max: 8 s"');
  const unit: Unit | undefined = old?.unit ?? parseQuantity(String(first))?.unit;
  if (!unit) throw file.error([...where, key], quantityTrouble(String(first), 's'));
  const end = quantity(unit, unit === 's' ? { max: 86_400 } : {}).optional();
  const min = file.parse(end, [...where, 'min']) ?? old?.min;
  const max = file.parse(end, [...where, 'max']) ?? old?.max;
  if ((min ?? -Infinity) > (max ?? Infinity))
    throw file.error(where, `min (${min} ${unit}) is above max (${max} ${unit})`);
  return { min, max, unit, ...attribute(written, inherited) };
}

/** What a figure must look like to stand in for `old`. */
function shapeOf(old: unknown): z.ZodType {
  const parsed = typeof old === 'string' ? parseQuantity(old) : undefined;
  if (parsed) return quantity(parsed.unit, parsed.value >= 0 ? { min: 0 } : {});
  if (Array.isArray(old)) return z.array(shapeOf(old[0])).min(Math.min(1, old.length));
  if (typeof old === 'boolean') return flag;
  return typeof old === 'number' ? z.number() : z.unknown();
}

function readFigure(file: YamlFile, where: Path, inherited: Attributed, old: Figure | undefined): Figure {
  const entry = file.parse(z.unknown(), where);
  const long = typeof entry === 'object' && entry !== null && 'value' in entry;
  const { value, ...cited } = long ? file.parse(attributedFigure, where) : { value: entry };
  const valuePath = long ? [...where, 'value'] : where;
  if (old) file.parse(shapeOf(old.written), valuePath);
  return {
    written: value,
    file: file.path,
    ...attribute(cited, inherited),
    parse: (schema) => file.parse(schema, valuePath),
  };
}

function readRequirement(
  file: YamlFile,
  id: string,
  written: Written['requirements'][string],
  base: SpecData,
): RequirementData {
  const where = ['requirements', id];
  const old = base.requirements.get(id);
  const title = written.title ?? old?.title;
  if (title === undefined) {
    const near = closest(id, [...base.requirements.keys()]);
    const hint =
      near === undefined ? 'To change a shipped one, add "extends: standard"' : `Or did you mean "${near}"?`;
    throw file.error(where, `a new requirement needs a title. ${hint}`);
  }
  const local: Attributed = { source: file.path.replace(/.*[\\/]/, ''), basis: 'local' };
  const own = attribute(written, local);
  const cited = written.source !== undefined || written.basis !== undefined;

  const merge = <T>(
    kind: 'limits' | 'figures',
    entries: ReadonlyMap<string, T> | undefined,
    read: (path: Path, old: T | undefined) => T,
  ): Map<string, T> => {
    const merged = new Map(entries);
    for (const name of Object.keys(written[kind])) {
      // No plan would read it, so the user's figure would silently go untested.
      if (entries && !entries.has(name)) {
        throw file.error(
          [...where, kind, name],
          `${id} has none of that name. ${suggest(name, [...entries.keys()])}`,
        );
      }
      merged.set(name, read([...where, kind, name], entries?.get(name)));
    }
    return merged;
  };
  const { source, basis } = old && !cited ? old : own;
  const figureBasis = old || own.basis === 'local' ? own : OUR_DEFAULT;
  return {
    id,
    title,
    source,
    basis,
    limits: merge('limits', old?.limits, (path, was) => readLimit(file, path, own, was)),
    figures: merge('figures', old?.figures, (path, was) => readFigure(file, path, figureBasis, was)),
  };
}

function readCodes(file: YamlFile, { codes }: Written, old: CodeTable | undefined): CodeTable | undefined {
  if (!codes) return old;
  const { current = old?.currentA, duty = old?.dutyPercent, aspects = old?.aspects } = codes;
  if (current && duty && aspects) return { currentA: current, dutyPercent: duty, aspects };
  throw file.error(['codes'], 'a new code table needs current, duty and aspects');
}

export function baseNamedIn(file: YamlFile): string | undefined {
  return file.parse(fileSchema).extends;
}

/** Lays one spec file over what came before it. */
export function extendSpec(base: SpecData, file: YamlFile): SpecData {
  const written = file.parse(fileSchema);
  const requirements = new Map(base.requirements);
  for (const [id, entry] of Object.entries(written.requirements)) {
    requirements.set(id, readRequirement(file, id, entry, base));
  }
  const ids = [...requirements.keys()];
  const omitted = written.omit.flatMap((word, index) => {
    const meant = ids.filter((id) => id === word || id.startsWith(`${word}-`));
    if (meant.length === 0)
      throw file.error(['omit', index], `no such requirement or family. ${suggest(word, ids)}`);
    return meant;
  });
  return {
    name: base.name,
    requirements,
    omitted: new Set([...base.omitted, ...omitted]),
    codes: readCodes(file, written, base.codes),
    files: [...base.files, { path: file.path, text: file.text }],
  };
}

export function emptySpec(name: string): SpecData {
  return { name, requirements: new Map(), omitted: new Set(), files: [] };
}
