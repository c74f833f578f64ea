import fs from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Rig, RigLink } from '../harness/bench/rig.ts';
import { InputError } from '../harness/input/input-error.ts';
import { suggest } from '../harness/input/suggest.ts';
import { unitIdentityIn } from '../harness/input/unit-identity.ts';
import { YamlFile } from '../harness/input/yaml-file.ts';
import { isPath, shippedFile } from '../harness/package-path.ts';
import type { Values } from '../harness/signals/value.ts';
import { RealClock } from '../harness/time/real-clock.ts';
import { VirtualClock } from '../harness/time/virtual-clock.ts';
import type { LinkType } from './link-type.ts';
import { applyBound } from './loader/bounds.ts';
import { type Draft, portAt } from './loader/draft.ts';
import { loadBinding } from './loader/load-binding.ts';
import { loadLink } from './loader/load-link.ts';
import { type Importer, providerAt } from './loader/providers.ts';
import { rigSchema } from './loader/schema.ts';
import { valueSchema } from './loader/signal-info.ts';
import { loadVocabulary } from './vocabulary.ts';

const LINK_TYPES = new URL('links/', import.meta.url);
const SHIPPED_FOLDERS = ['rigs', 'rigs/examples'].map((folder) => fileURLToPath(shippedFile(folder)));

export interface RigSettings {
  readonly defect?: string;
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** How to load a module that the rig names. */
  readonly importUsers?: Importer;
}

/** Each shipped rig's path, by its name. */
export function shippedRigs(): Map<string, string> {
  const inFolder = (folder: string): [string, string][] =>
    fs
      .readdirSync(folder)
      .flatMap((file) => (file.endsWith('.yaml') ? [[basename(file, '.yaml'), join(folder, file)]] : []));
  return new Map(SHIPPED_FOLDERS.flatMap(inFolder));
}

export function rigPath(nameOrPath: string): string {
  const shipped = shippedRigs();
  if (isPath(nameOrPath)) {
    // The docs give the examples by their path in the package, which should work from any folder.
    const example = /^(\.\/)?rigs\//.test(nameOrPath)
      ? shipped.get(basename(nameOrPath, '.yaml'))
      : undefined;
    return fs.existsSync(nameOrPath) ? nameOrPath : (example ?? nameOrPath);
  }
  const path = shipped.get(nameOrPath);
  if (path !== undefined) return path;
  throw new InputError(
    `there is no shipped rig "${nameOrPath}". ${suggest(nameOrPath, [...shipped.keys()])}`,
  );
}

function safeStateOf(draft: Draft): Values[] {
  return draft.written.safeState.map((step, index) =>
    Object.fromEntries(
      Object.keys(step).map((signal) => {
        const where = ['safeState', index, signal];
        const port = portAt(draft, where, signal, { direction: 'output' });
        const value = draft.file.parse(valueSchema(port), where);
        const refusal = port.type === 'message' ? 'only a plan may send a message' : port.refuses?.(value);
        if (refusal !== undefined) throw draft.file.error(where, refusal);
        return [signal, value];
      }),
    ),
  );
}

function identityOf({ file, written }: Draft): Pick<Rig, 'unit' | 'emulated' | 'calibration'> {
  return {
    unit: unitIdentityIn(file, written.unit.traits),
    emulated: written.unit.emulated,
    calibration: written.calibration.map((entry, index) => ({
      ...entry,
      serial: file.asTyped(['calibration', index, 'serial']),
      certificate: file.asTyped(['calibration', index, 'certificate']),
    })),
  };
}

/** Reads and checks a rig file. No device is touched. */
export async function loadRig(nameOrPath: string, settings: RigSettings = {}): Promise<Rig> {
  const { defect, environment = process.env, importUsers = (url) => import(url.href) } = settings;
  const file = YamlFile.read(fs, rigPath(nameOrPath), environment);
  const written = file.parse(rigSchema);
  const types = new Map<string, LinkType>();
  for (const name of Object.keys(written.links)) {
    types.set(name, await providerAt<LinkType>(file, ['links', name], LINK_TYPES, importUsers));
  }
  const inProcess = [...types.values()].map((type) => type.inProcess === true);
  const clock = inProcess.every(Boolean) ? new VirtualClock() : new RealClock();
  const vocabulary = await loadVocabulary();
  const draft: Draft = {
    file,
    written,
    vocabulary,
    clock,
    defect,
    importUsers,
    ports: new Map(),
    derived: new Map(),
  };

  const links: RigLink[] = [];
  for (const [name, type] of types) links.push(await loadLink(draft, name, type));
  // Bindings keep the ports that they use, so those are bounded first.
  for (const signal of Object.keys(written.bounds))
    if (!(signal in written.bindings)) applyBound(draft, signal);
  for (const signal of Object.keys(written.bindings)) {
    await loadBinding(draft, signal);
    applyBound(draft, signal);
  }

  const safeState = safeStateOf(draft);
  const watchdog = written.watchdog && { signal: written.watchdog.signal, periodMs: written.watchdog.period };
  if (watchdog)
    portAt(draft, ['watchdog', 'signal'], watchdog.signal, { direction: 'output', type: 'boolean' });
  const identity = identityOf(draft);
  const emulated = identity.emulated || inProcess.includes(true);
  if (defect !== undefined && !emulated)
    throw new InputError(`${file.path}: a defect can be given only to an emulated unit`);
  const name = basename(file.path, extname(file.path));
  const { path, text } = file;
  return {
    name,
    file: { path, text },
    ...identity,
    emulated,
    clock,
    links,
    ports: draft.ports,
    safeState,
    watchdog,
  };
}
