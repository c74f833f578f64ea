const BUILT = import.meta.url.endsWith('.js');

/** The ending of our own modules: `.ts` in a checkout, `.js` once built. */
export const MODULE_ENDING = BUILT ? '.js' : '.ts';

/** A shipped file that is not compiled, such as a spec, by its path from the package's root. */
export function shippedFile(path: string): URL {
  return new URL(path, new URL(BUILT ? '../../' : '../', import.meta.url));
}

/** Tells a path from a shipped name: a path has a slash or an ending. */
export function isPath(nameOrPath: string): boolean {
  return /[\\/.]/.test(nameOrPath);
}

/** The names of the modules in a folder's listing, without tests and type declarations. */
export function moduleNames(listing: readonly string[]): string[] {
  return listing
    .filter((file) => file.endsWith(MODULE_ENDING) && !/\.(test|d)\.ts$/.test(file))
    .map((file) => file.slice(0, -MODULE_ENDING.length))
    .sort();
}
