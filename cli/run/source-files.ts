import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readText } from '../../harness/input/text.ts';
import { shippedFile } from '../../harness/package-path.ts';
import { sha256 } from '../../results/files.ts';
import type { SourceFile } from '../../results/run-records.ts';

const PACKAGE_ROOT = fileURLToPath(shippedFile('.'));
const HARNESS = fileURLToPath(new URL('../../harness/', import.meta.url));
const MAX_MEGABYTES = 32;
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;
/** DBC files, users' modules, layouts, telegram formats and raw telegrams. */
const NAMED_PATH =
  /(?:'([^'\n]+?\.(?:dbc|m?[jt]s|ya?ml|txt))'|"([^"\n]+?\.(?:dbc|m?[jt]s|ya?ml|txt))"|([^\s'",[\]{}]+\.(?:dbc|m?[jt]s|ya?ml|txt))\b)/gi;

export function sourceFile({ path, text }: { path: string; text: string }): SourceFile {
  const shipped =
    path.startsWith(PACKAGE_ROOT) && `cabbench/${path.slice(PACKAGE_ROOT.length).replaceAll('\\', '/')}`;
  return { path: shipped || path, sha256: sha256(text), text };
}

function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

/** These files, and all that they import by a relative path, short of the harness: its version stands for that. */
export function withImports(paths: readonly string[]): SourceFile[] {
  const found = new Set(paths);
  const files: SourceFile[] = [];
  for (const path of found) {
    const text = readText(fs, path, MAX_MEGABYTES);
    files.push(sourceFile({ path, text }));
    for (const [, name = ''] of /\.m?[jt]s$/.test(path) ? text.matchAll(RELATIVE_IMPORT) : []) {
      const spellings = [name, name.replace(/js$/, 'ts'), `${name}.ts`, `${name}.js`];
      const imported = spellings.map((one) => resolve(dirname(path), one)).find(isFile);
      if (imported !== undefined && !imported.startsWith(HARNESS)) found.add(imported);
    }
  }
  return files;
}

function pathsNamedIn({ path, text }: { path: string; text: string }): string[] {
  return text
    .split('\n')
    .filter((line) => line.length < 2000)
    .flatMap((line) => [...line.replace(/(^|\s)#.*/, '').matchAll(NAMED_PATH)])
    .map(([, single, double, plain]) => resolve(dirname(path), single ?? double ?? plain ?? ''))
    .filter(isFile);
}

/** The files that these texts name by path, and those that they name in turn, as a layout does its raw telegrams. */
export function filesNamedIn(texts: readonly { path: string; text: string }[]): SourceFile[] {
  const found = new Set(texts.flatMap(pathsNamedIn));
  for (const path of found) {
    if (!/\.ya?ml$/i.test(path)) continue;
    for (const next of pathsNamedIn({ path, text: readText(fs, path, MAX_MEGABYTES) })) found.add(next);
  }
  return withImports([...found]).map((file) => ({ ...file, named: true }));
}
