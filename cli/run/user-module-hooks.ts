import type { InitializeHook, ResolveHook } from 'node:module';

let ours: Readonly<Record<string, string>> = {};

export const initialize: InitializeHook<Record<string, string>> = (urls) => {
  ours = urls;
};

/**
 * A user's plan may sit in any folder, with no package.json and nothing installed. It gets the cabbench that is
 * running, with the same chai, and its TypeScript is read as an ES module.
 */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const fromLibrary = context.parentURL?.includes('/node_modules/') ?? false;
  const own = !fromLibrary && Object.hasOwn(ours, specifier) ? ours[specifier] : undefined;
  const found = await next(own ?? specifier, context);
  return /\.(ts|plan\.js)(\?|$)/.test(found.url) ? { ...found, format: 'module' } : found;
};
