import fs from 'node:fs';
import { defer, map, of } from 'rxjs';
import type { Port, RigLink } from '../../harness/bench/rig.ts';
import { YamlFile } from '../../harness/input/yaml-file.ts';
import type { Link } from '../../harness/signals/link.ts';
import type { Clock } from '../../harness/time/clock.ts';
import type { LinkType } from '../link-type.ts';
import { wholeNumber } from '../links/shared/stream-keys.ts';
import { rigPath } from '../load-rig.ts';
import type { Draft } from '../loader/draft.ts';
import { loadLink } from '../loader/load-link.ts';
import { rigSchema } from '../loader/schema.ts';
import { loadVocabulary } from '../vocabulary.ts';
import { canEnd } from './can-end.ts';
import type { FarEnd, FarEndType } from './far-end.ts';
import { modbusEnd } from './modbus-end.ts';
import { serialEnd } from './serial-end.ts';

const FAR_ENDS = new Map([
  ['slcan', canEnd],
  ['modbus-tcp', modbusEnd],
  ['emulated-serial', serialEnd],
]);

/** A link seen from the equipment: `write` sets the bench's inputs, and readings are the bench's outputs. */
export interface MirroredLink extends RigLink, Pick<FarEnd, 'attach'> {
  readonly port: number;
}

/** As a link, so that the loader converts its values just as it does the bench's. */
function asLink(end: FarEnd): Link {
  return {
    events$: end.received$.pipe(
      map((values) => ({ kind: 'reading', source: '', earliest: 0, latest: 0, values })),
    ),
    endpoints: [],
    sourceOf: () => '',
    open: () => Promise.resolve(),
    write: (values) => defer(() => of(end.send(values))),
    close: () => Promise.resolve(),
  };
}

async function mirror(draft: Draft, name: string, { near, create }: FarEndType): Promise<MirroredLink> {
  let served!: Pick<MirroredLink, 'attach' | 'port'>;
  const type: LinkType = {
    ...near,
    options: { ...near.options, port: wholeNumber(0, 65535) },
    async create(setup) {
      const end = await create(setup);
      served = { attach: end.attach, port: setup.options.port as number };
      return asLink(end);
    },
  };
  return { ...(await loadLink(draft, name, type)), ...served };
}

/** Reads a rig file from the equipment's side. */
export async function loadEnds(
  nameOrPath: string,
  clock: Clock,
  environment: NodeJS.ProcessEnv,
): Promise<{ file: YamlFile; links: MirroredLink[]; ports: ReadonlyMap<string, Port> }> {
  const file = YamlFile.read(fs, rigPath(nameOrPath), environment);
  const written = file.parse(rigSchema);
  if (!written.unit.emulated)
    throw file.error(['unit'], 'add "emulated: true", so that no report takes the emulators for a real unit');
  if (Object.keys(written.bindings).length > 0)
    throw file.error(['bindings'], 'the emulators take each signal whole, and cannot serve a binding');
  const draft: Draft = {
    file,
    written,
    // Emulators read and write a message's bytes, and never the bench's decoding of them.
    vocabulary: new Map(
      [...(await loadVocabulary())].map(([name, info]) => [name, { ...info, codec: undefined }]),
    ),
    clock,
    defect: undefined,
    importUsers: (url) => import(url.href),
    ports: new Map(),
    derived: new Map(),
  };
  const links: MirroredLink[] = [];
  for (const [name, { type }] of Object.entries(written.links)) {
    const farEnd = FAR_ENDS.get(String(type));
    if (!farEnd)
      throw file.error(
        ['links', name],
        `the emulators serve only these types: ${[...FAR_ENDS.keys()].join(', ')}`,
      );
    links.push(await mirror(draft, name, farEnd));
  }
  return { file, links, ports: draft.ports };
}
