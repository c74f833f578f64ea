import { fork } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { exhaustMap } from 'rxjs';
import type { Field, Table } from '../adapters/modbus/fields.ts';
import { ModbusLink } from '../adapters/modbus/modbus-link.ts';
import type { Station } from '../adapters/modbus/station.ts';
import { TcpFraming } from '../adapters/modbus/tcp-framing.ts';
import { serveModbus } from '../adapters/modbus/tcp-server.ts';
import { ByteStream } from '../adapters/serial/byte-stream.ts';
import { tcpTransport } from '../adapters/serial/tcp-transport.ts';
import { RealClock } from '../harness/time/real-clock.ts';
import { MODBUS_DRAIN_EVERY_MS } from '../rigs/links/shared/modbus-keys.ts';
import { percentile, reportGoal } from './measure.ts';

const WARM_UP_MS = 2000;
const MEASURE_MS = 10_000;
const WRITE_EVERY_MS = 20;
const GOAL_MS = 5;

/** A rack in a process of its own. Its input registers are a counter that never stops. */
function serve(): void {
  let scans = 0;
  const station: Station = {
    read: (table, _, count) => Array<number>(count).fill(table === 'input' ? scans++ & 0xffff : 0),
    write: () => true,
  };
  const server = createServer({ noDelay: true }, (socket) =>
    serveModbus(
      socket.on('error', () => undefined),
      () => station,
    ),
  );
  server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
  process.on('disconnect', () => process.exit());
}

function field(table: Table, address: number): Field {
  return { signal: `${table}${address}`, station: 1, table, address, format: 'uint16', wordOrder: 'ABCD' };
}

/** A change lies between the sending of one poll and the reply to the next. */
async function measure(port: number, pollMs: number): Promise<void> {
  const clock = new RealClock();
  const settings = { clock, timeoutMs: 1000, byteMs: 0, drainEveryMs: MODBUS_DRAIN_EVERY_MS };
  const link = new ModbusLink(new ByteStream(tcpTransport('127.0.0.1', port), settings), new TcpFraming(), {
    inputs: [
      field('discrete', 0),
      field('discrete', 1),
      field('input', 0),
      field('input', 1),
      field('input', 2),
    ],
    outputs: [field('holding', 0)],
    pollMs,
    readGap: 0,
  });
  const askedAtMs = new Map<string, number>();
  const widthsMs: number[] = [];
  link.events$.subscribe((event) => {
    if (event.kind === 'fault') throw new Error(event.cause);
    if (event.kind !== 'reading') return;
    widthsMs.push(event.latest - (askedAtMs.get(event.source) ?? event.earliest));
    askedAtMs.set(event.source, event.earliest);
  });
  await link.open();
  const writes = clock
    .ticks(WRITE_EVERY_MS)
    .pipe(exhaustMap(() => link.write({ holding0: 1 })))
    .subscribe();
  await sleep(WARM_UP_MS);
  widthsMs.length = 0;
  const before = process.cpuUsage();
  await sleep(MEASURE_MS);
  const { user, system } = process.cpuUsage(before);
  writes.unsubscribe();
  await link.close();

  const shown = (percent: number): string => `${percentile(widthsMs, percent).toFixed(2)} ms`;
  reportGoal(
    `poll ${pollMs} ms: ${widthsMs.length} windows, p50 ${shown(50)}, p99 ${shown(99)}, widest ${shown(100)}, ` +
      `${((user + system) / MEASURE_MS / 10).toFixed(0)} % of a core`,
    `p99 under ${GOAL_MS} ms`,
    percentile(widthsMs, 99) < GOAL_MS,
  );
}

if (process.argv[2] === 'serve') serve();
else {
  console.log(`Modbus TCP on 127.0.0.1: two reads a poll, and a write every ${WRITE_EVERY_MS} ms`);
  const rack = fork(fileURLToPath(import.meta.url), ['serve']);
  const [port] = (await once(rack, 'message')) as [number];
  for (const pollMs of [1, 2]) await measure(port, pollMs);
  rack.disconnect();
}
