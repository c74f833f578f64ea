import fs from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../harness/input/input-error.ts';
import { suggest } from '../harness/input/suggest.ts';
import { YamlFile } from '../harness/input/yaml-file.ts';
import { isPath, shippedFile } from '../harness/package-path.ts';
import { Spec, type SpecData } from '../harness/spec/spec.ts';
import { baseNamedIn, emptySpec, extendSpec } from '../harness/spec/spec-file.ts';

export const DEFAULT_SPEC = 'standard';
const SHIPPED = fileURLToPath(shippedFile('testplans/specs'));
const MOST_BASES = 16;

export function shippedSpecs(): string[] {
  return fs.readdirSync(SHIPPED).map((entry) => basename(entry, '.yaml'));
}

/** A shipped spec is a file, or a folder with a file for each subsystem. */
function filesOf(nameOrPath: string, folder: string, refuse: (cause: string) => Error): string[] {
  if (isPath(nameOrPath)) return [isAbsolute(nameOrPath) ? nameOrPath : join(folder, nameOrPath)];
  if (!shippedSpecs().includes(nameOrPath)) {
    throw refuse(`there is no shipped spec "${nameOrPath}". ${suggest(nameOrPath, shippedSpecs())}`);
  }
  const path = join(SHIPPED, nameOrPath);
  return fs.existsSync(path) ? fs.readdirSync(path).map((file) => join(path, file)) : [`${path}.yaml`];
}

function layOver(spec: SpecData, path: string, extendedBy: readonly string[]): SpecData {
  const file = YamlFile.read(fs, path);
  const base = baseNamedIn(file);
  if (base === undefined) return extendSpec(spec, file);
  const refuse = (cause: string): Error => file.error(['extends'], cause);
  const chain = [...extendedBy, resolve(path)];
  if (chain.length > MOST_BASES) throw refuse(`specs may extend each other only ${MOST_BASES} deep`);
  const bases = filesOf(base, dirname(path), refuse);
  for (const one of bases) {
    if (chain.includes(resolve(one))) throw refuse('these specs extend each other in a circle');
    if (!fs.existsSync(one)) throw refuse(`there is no file ${one}`);
  }
  return extendSpec(
    bases.reduce((below, one) => layOver(below, one, chain), spec),
    file,
  );
}

export function loadSpec(nameOrPath: string = DEFAULT_SPEC): Spec {
  const files = filesOf(nameOrPath, '.', (cause) => new InputError(cause));
  const empty = emptySpec(basename(nameOrPath, extname(nameOrPath)));
  return new Spec(files.reduce((spec, path) => layOver(spec, path, []), empty));
}
