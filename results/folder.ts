import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, InputError } from '../harness/input/input-error.ts';
import { FILES } from './files.ts';
import type { KeptFile } from './kept-files.ts';

export function newFolderName(): string {
  const stamp = new Date().toISOString().replace(/:|\.\d+/g, '');
  return join('results', 'runs', `${stamp}-${process.pid}`);
}

/** Other files may be there already, but none that a run would write. */
export function requireNoRun(folder: string): void {
  const taken = Object.values(FILES).find((file) => existsSync(join(folder, file)));
  if (taken === undefined) return;
  throw new InputError(
    `${folder}: it holds a run already (${taken}), and a run never overwrites another. Choose a new folder`,
  );
}

/** Writes the whole file or none of it. */
export function writeWhole(folder: string, { path, text }: KeptFile): void {
  const target = join(folder, path);
  const partial = `${target}.${process.pid}.partial`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(partial, text);
    renameSync(partial, target);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw fileError(target, error);
  }
}
