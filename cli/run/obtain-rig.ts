import type { Rig } from '../../harness/bench/rig.ts';
import { loadRig, type RigSettings } from '../../rigs/load-rig.ts';
import { withEmulators } from './emulator-process.ts';
import { importUsers } from './user-modules.ts';

export const DEFAULT_RIG = 'virtual';

/** Loads a rig, and keeps whatever it needs running until `work` ends. */
export function withRig<T>(
  nameOrPath: string,
  settings: RigSettings,
  work: (rig: Rig) => Promise<T>,
): Promise<T> {
  return withEmulators(nameOrPath, settings, async (environment) =>
    work(await loadRig(nameOrPath, { ...settings, environment, importUsers })),
  );
}
