import { register } from 'node:module';
import { MODULE_ENDING } from '../../harness/package-path.ts';

const LIBRARIES = ['chai', 'mocha', 'rxjs', 'zod'];
let ready: Promise<void> | undefined;

async function registerLoaders(): Promise<void> {
  if (MODULE_ENDING === '.js') (await import('tsx/esm/api')).register({ tsconfig: false });
  const data = {
    cabbench: new URL(`../../harness/index${MODULE_ENDING}`, import.meta.url).href,
    'cabbench/rig': new URL(`../../rigs/index${MODULE_ENDING}`, import.meta.url).href,
    ...Object.fromEntries(LIBRARIES.map((name) => [name, import.meta.resolve(name)])),
  };
  register(`./user-module-hooks${MODULE_ENDING}`, { parentURL: import.meta.url, data });
}

/** Imports a user's plan, link type or binding, in TypeScript or JavaScript. */
export async function importUsers(url: URL): Promise<unknown> {
  await (ready ??= registerLoaders());
  return import(url.href);
}
