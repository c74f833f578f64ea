import { titleOf } from '../checks/wording.ts';
import type { Values } from '../signals/value.ts';
import { type Aspect, aspectNamed, type CodeTable } from './code-table.ts';

/** What a given unit should make of a code table: a four-aspect or a freight unit reads it differently. */
export class CabDisplay {
  readonly fourAspect: boolean;
  private readonly freight: boolean;

  constructor(
    private readonly table: CodeTable,
    traits: Values,
  ) {
    this.fourAspect = traits.aspects === 4;
    this.freight = traits.service === 'freight';
  }

  /** The aspects that this unit can show, most permissive first. Each is shown for the code of the same name. */
  get aspects(): string[] {
    return this.table.aspects.map(({ name }) => name).filter((name) => this.shownFor(name) === name);
  }

  get best(): string {
    return this.aspects[0] ?? this.restricting;
  }

  /** The aspect that no code means. */
  get restricting(): string {
    return (this.table.aspects.at(-1) as Aspect).name;
  }

  shownFor(code: string): string {
    const aspect = aspectNamed(this.table, code);
    return this.fourAspect ? aspect.fourAspect : aspect.name;
  }

  limitMph(code: string): number {
    const aspect = aspectNamed(this.table, this.shownFor(code));
    return this.freight ? aspect.freightSpeedMph : aspect.speedMph;
  }

  /** The aspect shown for this code and all that are worse, a dark display included. */
  noBetterThan(code: string): { oneOf: string[]; called: string } {
    const shown = this.shownFor(code);
    return {
      oneOf: [...this.aspects.slice(this.aspects.indexOf(shown)), 'dark'],
      called: `${titleOf(shown)} or worse`,
    };
  }
}
