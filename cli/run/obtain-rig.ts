import type { Rig } from '../../harness/bench/rig.ts';
import { loadRig, type RigSettings } from '../../rigs/load-rig.ts';
import { withEmulators } from './emulator-process.ts';
import { withLocks } from './locks.ts';
import { importUsers } from './user-modules.ts';

export const DEFAULT_RIG = 'virtual';

/** Loads a rig, and until `work` ends holds its devices and keeps whatever it needs running. */
export function withRig<T>(
  nameOrPath: string,
  { wait, ...settings }: RigSettings & { readonly wait?: boolean },
  work: (rig: Rig) => Promise<T>,
): Promise<T> {
  return withEmulators(nameOrPath, settings, async (environment) => {
    const rig = await loadRig(nameOrPath, { ...settings, environment, importUsers });
    return withLocks(rig, { wait }, () => work(rig));
  });
}
