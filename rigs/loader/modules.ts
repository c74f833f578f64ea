import { readdirSync } from 'node:fs';
import { MODULE_ENDING, moduleNames } from '../../harness/package-path.ts';

/** The modules of a folder are its catalogue: adding a file adds an entry, and each loads only when used. */
export function modulesIn(folder: URL): string[] {
  return moduleNames(readdirSync(folder));
}

export async function defaultExport<T>(folder: URL, name: string): Promise<T> {
  const module = (await import(new URL(name + MODULE_ENDING, folder).href)) as { default: T };
  return module.default;
}
