import type { UnitIdentity } from '../../harness/bench/rig.ts';
import { InputError } from '../../harness/input/input-error.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import { hashOfFiles } from '../../results/result-builder.ts';
import { type Plan, shippedPlans } from '../../testplans/load-plan.ts';
import { loadSpec, shippedSpecs } from '../../testplans/load-spec.ts';
import { describePlan, describeSpec } from '../run/provenance.ts';
import { loadPlans } from '../run/selection.ts';

export function hashOfSpec(spec: Spec): string {
  return hashOfFiles(describeSpec(spec).specFiles);
}

/** The plans and specs that an agent was started with, by hash. A job can name nothing else. */
export class Shelf {
  private constructor(
    readonly plans: ReadonlyMap<string, string>,
    readonly specs: ReadonlyMap<string, string>,
  ) {}

  /** All that is shipped, and the user's own. */
  static async stock(ownPlans: readonly string[], ownSpec: string, unit: UnitIdentity): Promise<Shelf> {
    const specs = new Map([...shippedSpecs(), ownSpec].map((name) => [hashOfSpec(loadSpec(name)), name]));
    const plans = new Map<string, string>();
    for (const name of new Set([...shippedPlans(), ...ownPlans])) {
      const spec = ownPlans.includes(name) ? loadSpec(ownSpec) : loadSpec();
      for (const plan of await loadPlans([name], { spec, unit }))
        plans.set(describePlan(plan, spec).sha256, name);
    }
    return new Shelf(plans, specs);
  }

  spec(hash: string): Spec {
    const name = nameOf(this.specs, hash, 'spec');
    const spec = loadSpec(name);
    if (hashOfSpec(spec) !== hash) throw changed(name);
    return spec;
  }

  async load(hashes: readonly string[], spec: Spec, unit: UnitIdentity): Promise<Plan[]> {
    const names = hashes.map((hash) => nameOf(this.plans, hash, 'plan'));
    const plans = await loadPlans(names, { spec, unit });
    const altered = plans.find((plan, index) => describePlan(plan, spec).sha256 !== hashes[index]);
    if (altered) throw changed(altered.name);
    return plans;
  }
}

function nameOf(names: ReadonlyMap<string, string>, hash: string, kind: string): string {
  const name = names.get(hash);
  if (name === undefined) throw new InputError(`the agent has no ${kind} with the hash ${hash.slice(0, 12)}`);
  return name;
}

function changed(name: string): InputError {
  return new InputError(`${name} has changed since the agent started. Start the agent again`);
}
