import { dirname } from 'node:path';
import { z } from 'zod';
import type { Port } from '../../harness/bench/rig.ts';
import { suggest } from '../../harness/input/suggest.ts';
import type { BindingType } from '../binding-type.ts';
import { type Draft, portAt } from './draft.ts';
import { providerAt } from './providers.ts';
import { providerKeys } from './schema.ts';

const BINDING_TYPES = new URL('../bindings/', import.meta.url);

/** Adds to the draft a signal that is made from others. */
export async function loadBinding(draft: Draft, signal: string): Promise<void> {
  const { file, clock, ports } = draft;
  const where = ['bindings', signal];
  if (ports.has(signal)) throw file.error(where, 'this is under "signals" too. Keep one');
  const info = draft.vocabulary.get(signal);
  if (!info)
    throw file.error(
      where,
      `no shipped plan knows this signal. ${suggest(signal, [...draft.vocabulary.keys()])}`,
    );
  const type = await providerAt<BindingType>(file, where, BINDING_TYPES, draft.importUsers);
  const used = new Map<string, Port>();
  const binding = type.create({
    signal,
    options: file.parse(z.strictObject({ ...type.options, ...providerKeys }), where),
    clock,
    folder: dirname(file.path),
    uses: (key, part, kind) => {
      const port = portAt(draft, [...where, ...key], part, kind);
      used.set(part, port);
      return port;
    },
    error: (key, cause) => file.error([...where, ...key], cause),
  });

  const [first] = used.values();
  if (!first) throw file.error(where, 'a binding must use at least one signal of the rig');
  if ('derive' in binding !== (info.direction === 'input')) {
    throw file.error(
      [...where, 'type'],
      `${signal} is an ${info.direction}, which this binding does not make`,
    );
  }
  if ('derive' in binding) {
    if ([...used.values()].some(({ source }) => source === undefined || source !== first.source)) {
      throw file.error(where, 'the inputs that it uses must all come in one request or frame');
    }
    draft.derived
      .get(first.link)
      ?.set(signal, { from: [...used.keys()], derive: (values) => binding.derive(values) });
    ports.set(signal, { ...info, link: first.link, source: first.source });
  } else {
    const drive = binding.drive.bind(binding);
    ports.set(signal, { ...info, link: first.link, drive, refuses: binding.refuses?.bind(binding) });
  }
}
