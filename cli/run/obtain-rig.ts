import type { Rig } from '../../harness/bench/rig.ts';
import { loadRig, type RigSettings } from '../../rigs/load-rig.ts';
import { importUsers } from './user-modules.ts';

export const DEFAULT_RIG = 'virtual';

/** Loads a rig, and keeps whatever it needs running until `work` ends. */
export async function withRig<T>(
  nameOrPath: string,
  settings: RigSettings,
  work: (rig: Rig) => Promise<T>,
): Promise<T> {
  return work(await loadRig(nameOrPath, { ...settings, importUsers }));
}
