import type { Port } from '../../harness/bench/rig.ts';
import type { Path } from '../../harness/input/schema-trouble.ts';
import { suggest } from '../../harness/input/suggest.ts';
import type { YamlFile } from '../../harness/input/yaml-file.ts';
import type { SignalInfo } from '../../harness/signals/signal.ts';
import type { Clock } from '../../harness/time/clock.ts';
import type { Derived } from './converted-link.ts';
import type { Importer } from './providers.ts';
import type { WrittenRig } from './schema.ts';

/** A rig that is being loaded. */
export interface Draft {
  readonly file: YamlFile;
  readonly written: WrittenRig;
  readonly vocabulary: ReadonlyMap<string, SignalInfo>;
  readonly clock: Clock;
  readonly defect: string | undefined;
  readonly importUsers: Importer;
  readonly ports: Map<string, Port>;
  /** For each link, the inputs that bindings make from its readings. */
  readonly derived: Map<string, Map<string, Derived>>;
}

/** The signal that the file names at `where`, which must be in the rig and of this kind. */
export function portAt(
  { file, ports }: Draft,
  where: Path,
  signal: string,
  kind: Partial<Pick<SignalInfo, 'direction' | 'type' | 'unit'>>,
): Port {
  const port = ports.get(signal);
  if (!port)
    throw file.error(where, `the rig has no signal "${signal}". ${suggest(signal, [...ports.keys()])}`);
  for (const key of ['direction', 'type', 'unit'] as const) {
    if (kind[key] === undefined || kind[key] === port[key]) continue;
    throw file.error(
      where,
      `${signal} must have ${key} ${kind[key]} to be used here, and has ${port[key] ?? 'none'}`,
    );
  }
  return port;
}
