import { dirname, resolve } from 'node:path';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Path } from '../../harness/input/schema-trouble.ts';
import { suggest } from '../../harness/input/suggest.ts';
import type { YamlFile } from '../../harness/input/yaml-file.ts';
import { defaultExport, modulesIn } from './modules.ts';
import { providerKeys } from './schema.ts';
import { checkedProvider } from './users-module.ts';

export type Importer = (url: URL) => Promise<unknown>;

/** The link type or binding type that the entry at `where` names. */
export async function providerAt<T>(
  file: YamlFile,
  where: Path,
  folder: URL,
  importUsers: Importer,
): Promise<T> {
  const { type, module } = file.parse(z.object(providerKeys), where);
  const shipped = modulesIn(folder);
  if (module === undefined) {
    if (type !== undefined && shipped.includes(type)) return defaultExport<T>(folder, type);
    const cause = type === undefined ? 'this is missing' : `there is no "${type}"`;
    throw file.error([...where, 'type'], `${cause}. ${suggest(type ?? '', shipped)}`);
  }

  const refuse = (cause: string): Error => file.error([...where, 'module'], cause);
  if (type !== undefined) throw refuse('give a type or a module, not both');
  const path = resolve(dirname(file.path), module);
  if (!existsSync(path)) throw refuse(`there is no file ${path}`);
  const loaded = (await importUsers(pathToFileURL(path)).catch((error: unknown) => {
    throw refuse(`it could not be loaded: ${messageOf(error)}`);
  })) as { default?: unknown };
  return checkedProvider(loaded.default, where[0] === 'links' ? 'link' : 'binding', refuse) as T;
}
