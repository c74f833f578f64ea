import { existsSync, readdirSync } from 'node:fs';
import { Subscription } from 'rxjs';
import { InputError } from '../../harness/input/input-error.ts';
import { suggest } from '../../harness/input/suggest.ts';
import { MODULE_ENDING } from '../../harness/package-path.ts';
import { defaultExport } from '../loader/modules.ts';
import type { Defect, Equipment, Surroundings } from './equipment.ts';

const FOLDER = new URL('./', import.meta.url);

export function equipmentNames(): string[] {
  const folders = readdirSync(FOLDER, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .map(({ name }) => name)
    .filter((name) => existsSync(new URL(`${name}/equipment${MODULE_ENDING}`, FOLDER)));
}

export function loadEquipment(names: readonly string[] = equipmentNames()): Promise<Equipment[]> {
  return Promise.all(names.map((name) => defaultExport<Equipment>(FOLDER, `${name}/equipment`)));
}

export function signalsOf(equipment: readonly Equipment[]): string[] {
  return [...new Set(equipment.flatMap(({ signals }) => signals))];
}

export function defectsOf(equipment: readonly Equipment[]): Map<string, Defect> {
  return new Map(equipment.flatMap(({ defects }) => Object.entries(defects)));
}

export function requireDefect(equipment: readonly Equipment[], name: string | undefined): void {
  const known = defectsOf(equipment);
  if (name === undefined || known.has(name)) return;
  throw new InputError(
    `there is no defect "${name}". ${suggest(name, [...known.keys()])} "cabbench list" shows them all.`,
  );
}

/** Starts the equipment, sound but for the one defect. */
export function install(
  equipment: readonly Equipment[],
  surroundings: Surroundings,
  defect?: string,
): Subscription {
  const running = new Subscription();
  for (const one of equipment) {
    const change = defect === undefined ? undefined : one.defects[defect]?.change;
    running.add(one.install(surroundings, { ...(one.sound as object), ...change }));
  }
  return running;
}
