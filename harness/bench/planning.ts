import type { Spec } from '../spec/spec.ts';
import type { UnitIdentity } from './rig.ts';

export interface Planning {
  readonly spec: Spec;
  readonly unit: UnitIdentity;
}

let current: Planning | undefined;

/** The run's spec and unit, while a plan is being loaded, for making a test of each row of a table. */
export function planning(): Planning {
  if (current) return current;
  throw new Error('planning() works while "cabbench run" is loading a plan. Inside a test, use this.bench');
}

export async function whilePlanning<T>(context: Planning, load: () => Promise<T>): Promise<T> {
  current = context;
  try {
    return await load();
  } finally {
    current = undefined;
  }
}
