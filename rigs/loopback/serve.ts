import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import type { Port } from '../../harness/bench/rig.ts';
import { InputError, messageOf } from '../../harness/input/input-error.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { Clock } from '../../harness/time/clock.ts';
import { RealClock } from '../../harness/time/real-clock.ts';
import { install, loadEquipment, requireDefect, signalsOf } from '../emulators/catalogue.ts';
import { Wiring } from '../emulators/wiring.ts';
import { loadEnds, type MirroredLink } from './load-ends.ts';

const HOST = '127.0.0.1';
const HEARTBEAT_STEPS = 256;

export interface Listening {
  readonly link: string;
  readonly host: string;
  readonly port: number;
}

function connect(
  { name, link, heartbeats }: MirroredLink,
  ports: ReadonlyMap<string, Port>,
  wiring: Wiring,
  clock: Clock,
): void {
  link.events$.subscribe((event) => {
    if (event.kind !== 'reading') return;
    for (const [signal, value] of Object.entries(event.values)) {
      if (ports.get(signal)?.type === 'message') wiring.send(signal, value);
      else wiring.set(signal, value);
    }
  });
  wiring.events$.subscribe(({ name: signal, value }) => {
    const port = ports.get(signal);
    if (port?.link === name && port.direction === 'input') link.write({ [signal]: value }).subscribe();
  });
  // These tick on the emulators' own clock and event loop, so they stop when the emulators do.
  for (const { signal, periodMs } of heartbeats) {
    let count = 0;
    const next = (): Value =>
      ports.get(signal)?.type === 'boolean' ? ++count % 2 === 1 : ++count % HEARTBEAT_STEPS;
    clock.ticks(periodMs).subscribe(() => wiring.set(signal, next()));
  }
}

async function listen({ name, port, attach }: MirroredLink): Promise<Listening> {
  // A bench that goes away is no trouble to the equipment.
  const server = createServer({ noDelay: true }, (socket) =>
    attach(socket.on('error', () => socket.destroy())),
  );
  await once(server.listen(port, HOST), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new InputError(`link ${name}: cannot listen on port ${port}: ${cause}`);
  });
  return { link: name, host: HOST, port: (server.address() as AddressInfo).port };
}

/** Runs every emulator behind the far ends of a rig's links, for as long as this process lives. */
export async function serveEmulators(
  nameOrPath: string,
  { defect }: { defect?: string },
): Promise<Listening[]> {
  const equipment = await loadEquipment();
  requireDefect(equipment, defect);
  const clock = new RealClock();
  const { file, links, ports } = await loadEnds(nameOrPath, clock, process.env);
  const served = new Set([
    ...signalsOf(equipment),
    ...links.flatMap(({ heartbeats }) => heartbeats.map(({ signal }) => signal)),
  ]);
  const stray = [...ports.keys()].find((signal) => !served.has(signal));
  if (stray !== undefined) throw file.error(['signals', stray], 'no emulator has this signal');

  const wiring = new Wiring();
  for (const link of links) connect(link, ports, wiring, clock);
  install(equipment, { clock, wiring }, defect);
  return Promise.all(links.map(listen));
}
