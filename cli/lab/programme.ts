import type { UnitIdentity } from '../../harness/bench/rig.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import type { Plan } from '../../testplans/load-plan.ts';
import { describePlan } from '../run/provenance.ts';
import { loadPlans } from '../run/selection.ts';
import { VERSION } from '../version.ts';
import type { Offer } from './protocol.ts';
import { hashOfSpec } from './shelf.ts';

/** What an agent can do for a run. */
export interface Share {
  /** The hashes of the run's plans that it has. */
  readonly plans: readonly string[];
  readonly tests: ReadonlySet<string>;
  /** What it lacks, if anything. */
  readonly lack?: string;
}

/** The run's own copy of its plans, which make different tests for units with different traits. */
export class Programme {
  readonly specHash: string;
  private readonly byTraits = new Map<string, { plan: Plan; hash: string }[]>();

  constructor(
    private readonly named: readonly string[],
    private readonly spec: Spec,
  ) {
    this.specHash = hashOfSpec(spec);
  }

  async shareOf({ version, specs, plans, unit }: Offer): Promise<Share> {
    const nothing = { plans: [], tests: new Set<string>() };
    if (version !== VERSION)
      return { ...nothing, lack: `it has cabbench ${version}, and this is ${VERSION}` };
    if (!specs.includes(this.specHash))
      return { ...nothing, lack: `its agent does not have the spec ${this.spec.data.name} as it is here` };
    const all = await this.plansFor(unit);
    const had = all.filter(({ hash }) => plans.includes(hash));
    const missing = all.filter((one) => !had.includes(one)).map(({ plan }) => plan.name);
    return {
      plans: had.map(({ hash }) => hash),
      tests: new Set(had.flatMap(({ plan }) => plan.tests.map(({ id }) => id))),
      lack: missing.length > 0 ? `its agent does not have ${missing.join(', ')} as it is here` : undefined,
    };
  }

  /** Each plan, with every test that it makes for any of these units. */
  async plansForAll(units: readonly UnitIdentity[]): Promise<Plan[]> {
    const merged = new Map<string, Plan>();
    for (const unit of units) {
      for (const { plan } of await this.plansFor(unit)) {
        const tests = [...(merged.get(plan.name)?.tests ?? []), ...plan.tests];
        merged.set(plan.name, {
          ...plan,
          tests: [...new Map(tests.map((test) => [test.id, test])).values()],
        });
      }
    }
    return [...merged.values()];
  }

  private async plansFor(unit: UnitIdentity): Promise<{ plan: Plan; hash: string }[]> {
    const { named, spec, byTraits } = this;
    const traits = JSON.stringify(unit.traits);
    const plans =
      byTraits.get(traits) ??
      (await loadPlans(named, { spec, unit })).map((plan) => ({
        plan,
        hash: describePlan(plan, spec).sha256,
      }));
    byTraits.set(traits, plans);
    return plans;
  }
}
