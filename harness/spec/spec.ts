import type { z } from 'zod';
import type { Limit } from '../checks/verdict.ts';
import { quantity } from '../input/fields.ts';
import { InputError } from '../input/input-error.ts';
import { suggest } from '../input/suggest.ts';
import type { Unit } from '../signals/units.ts';
import type { CodeTable } from './code-table.ts';

/** `local` marks a figure that a user's spec changed without saying where it comes from. */
export type Basis = 'rule' | 'secondary' | 'default' | 'local';

export interface Attributed {
  readonly source: string;
  readonly basis: Basis;
}

export interface SpecLimit extends Limit, Attributed {
  readonly unit: Unit;
}

/** A value that shapes a stimulus, such as the length of a gap. */
export interface Figure extends Attributed {
  /** As the file has it. */
  readonly written: unknown;
  readonly file: string;
  /** Complains with the file and line if it does not fit. */
  parse<T>(schema: z.ZodType<T>): T;
}

export interface RequirementData extends Attributed {
  readonly id: string;
  readonly title: string;
  readonly limits: ReadonlyMap<string, SpecLimit>;
  readonly figures: ReadonlyMap<string, Figure>;
}

export interface SpecData {
  readonly name: string;
  readonly requirements: ReadonlyMap<string, RequirementData>;
  readonly omitted: ReadonlySet<string>;
  readonly codes?: CodeTable;
  /** Every file that went into it, bases first. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
}

/** Hears of each value that a plan reads: under a spec where one differs, the test would have been another test. */
type OnRead = (key: string, value: unknown) => void;

export class Requirement implements Attributed {
  readonly id: string;
  readonly title: string;
  readonly source: string;
  readonly basis: Basis;

  constructor(
    private readonly data: RequirementData,
    private readonly onRead: OnRead,
  ) {
    ({ id: this.id, title: this.title, source: this.source, basis: this.basis } = data);
  }

  /** A figure that is one quantity, as a number of `unit`. */
  figure(name: string, unit: Unit): number {
    return this.table(name, quantity(unit));
  }

  /** A figure of any shape. */
  table<T>(name: string, schema: z.ZodType<T>): T {
    const figure = this.entry(this.data.figures, 'figure', name);
    this.onRead(`${this.id}.figures.${name}`, figure.written);
    return figure.parse(schema);
  }

  /** The spec file that gave a figure, for one that is a relative path. */
  fileOf(name: string): string {
    return this.entry(this.data.figures, 'figure', name).file;
  }

  /** A limit as numbers of `unit`, for a plan that works from it. An end that the spec leaves open is infinite. */
  limit(name: string, unit: Unit): Required<Limit> {
    const { min, max } = this.namedLimit(name, unit);
    this.onRead(`${this.id}.limits.${name}`, { min, max });
    return { min: min ?? -Infinity, max: max ?? Infinity };
  }

  /** @internal For the judge. With no name, the requirement's only limit. */
  namedLimit(name: string | undefined, unit: Unit | undefined): SpecLimit {
    const names = [...this.data.limits.keys()];
    if (name === undefined && names.length !== 1) {
      throw new InputError(
        `${this.id} has ${names.length} limits, so the check must name one. ${suggest('', names)}`,
      );
    }
    const limit = this.entry(this.data.limits, 'limit', name ?? names[0] ?? '');
    if (limit.unit !== unit) {
      throw new InputError(
        `${this.id}: the limit is in ${limit.unit}, but the check measures ${unit ?? 'no unit'}`,
      );
    }
    return limit;
  }

  private entry<T>(entries: ReadonlyMap<string, T>, kind: string, name: string): T {
    const found = entries.get(name);
    if (found) return found;
    throw new InputError(`${this.id} has no ${kind} "${name}". ${suggest(name, [...entries.keys()])}`);
  }
}

export class Spec {
  constructor(
    /** @internal */
    readonly data: SpecData,
    private readonly onRead: OnRead = () => undefined,
  ) {}

  /** The ids of the requirements that a unit is held to: all but those omitted. */
  get ids(): string[] {
    return [...this.data.requirements.keys()].filter((id) => !this.data.omitted.has(id));
  }

  get codes(): CodeTable {
    const { codes, name } = this.data;
    if (!codes) throw new InputError(`the spec ${name} has no code table. Add "extends: standard" to it`);
    this.onRead('codes', codes);
    return codes;
  }

  requirement(id: string): Requirement {
    const { requirements, name } = this.data;
    const found = requirements.get(id);
    if (found) return new Requirement(found, this.onRead);
    throw new InputError(
      `the spec ${name} has no requirement ${id}. ${suggest(id, [...requirements.keys()])}`,
    );
  }

  /** @internal The same spec, which notes in `readings` each value that is read from it. */
  recording(readings: Record<string, unknown>): Spec {
    return new Spec(this.data, (key, value) => (readings[key] = value));
  }

  /** @internal What `recording` would note under `key`, to compare with a stored run. */
  reading(key: string): unknown {
    if (key === 'codes') return this.data.codes;
    const [, id = '', kind, name = ''] = /^(.+?)\.(figures|limits)\.(.+)$/.exec(key) ?? [];
    const requirement = this.data.requirements.get(id);
    if (kind === 'figures') return requirement?.figures.get(name)?.written;
    const limit = requirement?.limits.get(name);
    return limit && { min: limit.min, max: limit.max };
  }
}
