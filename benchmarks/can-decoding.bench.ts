import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { filter, firstValueFrom, merge } from 'rxjs';
import { describeBench, describeRun } from '../cli/run/provenance.ts';
import { Bench } from '../harness/bench/bench.ts';
import type { BenchRecord } from '../harness/bench/journal-records.ts';
import { FILES } from '../results/files.ts';
import { RunWriter } from '../results/run-writer.ts';
import { loadRig } from '../rigs/load-rig.ts';
import { loadSpec } from '../testplans/load-spec.ts';
import { reportGoal, scratchFolder } from './measure.ts';

// The whole path of a run: socket, SLCAN, DBC, counters, the rig's conversions, the bench and its journal.
// No test is running, so this leaves out the samples that a test keeps in memory until it ends.

const FRAMES_PER_SECOND = 20_000;
const SECONDS = 30;
const TOTAL = FRAMES_PER_SECOND * SECONDS;
const MESSAGES = Array.from({ length: 50 }, (_, index) => index);
const MOST_BEHIND_MS = 250;
const MOST_GROWTH_MEGABYTES = 10;
const SIGNALS = {
  Level: '23|16@0+ (0.01,0)',
  Signed: '32|12@1- (0.5,-10)',
  Small: '44|4@1+ (1,0)',
  Motorola: '55|14@0- (0.25,0)',
  Flag: '56|1@1+ (1,0)',
};

function writeRig(folder: string, port: number): string {
  const signalLines = Object.entries({ Counter: '0|16@1+ (1,0)', ...SIGNALS }).map(
    ([name, coding]) => ` SG_ ${name} : ${coding} [0|0] "" Bench\n`,
  );
  const dbc = MESSAGES.map((index) => `BO_ ${0x100 + index} M${index}: 8 Unit\n${signalLines.join('')}`);
  writeFileSync(join(folder, 'bus.dbc'), dbc.join('\n'));
  const messages = Object.fromEntries(MESSAGES.map((index) => [`M${index}`, { counter: 'Counter' }]));
  const signals = MESSAGES.flatMap((index) =>
    Object.keys(SIGNALS).map((signal) => [
      `m${index}.${signal}`,
      { direction: 'input', message: `M${index}`, signal },
    ]),
  );
  const bus = {
    type: 'slcan',
    host: '127.0.0.1',
    port,
    acknowledges: false,
    timeout: '2 s',
    dbc: 'bus.dbc',
    messages,
  };
  const path = join(folder, 'rig.yaml');
  writeFileSync(
    path,
    JSON.stringify({ links: { bus }, signals: Object.fromEntries(signals), safeState: [] }),
  );
  return path;
}

/** Reads the journal back: its frames, and the samples of the one signal that changes in every frame. */
async function countJournalled(path: string): Promise<{ frames: number; levels: number }> {
  const counts = { frames: 0, levels: 0 };
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const record = JSON.parse(line) as BenchRecord;
    if (record.type === 'frame') counts.frames++;
    if (record.type === 'sample' && record.signal.endsWith('.Level')) counts.levels++;
  }
  return counts;
}

const flood = fork(
  new URL('can/flood.ts', import.meta.url),
  [FRAMES_PER_SECOND, TOTAL, MESSAGES.length].map(String),
);
const [port] = (await once(flood, 'message')) as [number];
const folder = scratchFolder();
const bench = new Bench(await loadRig(writeRig(folder, port)));
const start = describeRun({ spec: loadSpec(), plans: [], tests: [], seed: 1, strict: false });
const writer = new RunWriter(start, { out: join(folder, 'run'), onTrouble: (cause) => bench.fail(cause) });
const journalPath = join(writer.folder, FILES.journal);
writer.record(describeBench(bench, {}));
bench.records$.subscribe((record) => writer.record(record));

let startNs: bigint | undefined;
flood.once('message', (text: string) => (startNs = BigInt(text)));
let received = 0;
let behindMs = 0;
const megabytes: number[] = [];
const finished$ = bench.live$.pipe(
  filter(({ type }) => {
    if (type !== 'frame') return false;
    if (++received % 100 === 0 && startNs !== undefined) {
      const sinceStartMs = Number(process.hrtime.bigint() - startNs) / 1e6;
      behindMs = Math.max(behindMs, sinceStartMs - (1000 * received) / FRAMES_PER_SECOND);
    }
    if (received % FRAMES_PER_SECOND === 0) megabytes.push(process.memoryUsage.rss() / 2 ** 20);
    return received === TOTAL;
  }),
);
const cpuBefore = process.cpuUsage();
await Promise.all([firstValueFrom(merge(finished$, bench.stop$)), bench.open({ passive: true })]);
const { user, system } = process.cpuUsage(cpuBefore);
await bench.close();
writer.finish(bench.stopped);

const { frames, levels } = await countJournalled(journalPath);
const third = SECONDS / 3;
const [earlier, later] = [megabytes.slice(third, -third), megabytes.slice(-third)].map((part) =>
  Math.max(0, ...part),
) as [number, number];
console.log(
  `${FRAMES_PER_SECOND} frames/s for ${SECONDS} s over SLCAN on TCP, ${Object.keys(SIGNALS).length} signals and a counter in each: ` +
    `${((user + system) / received).toFixed(1)} µs of CPU a frame, ${(statSync(journalPath).size / 2 ** 20).toFixed(0)} MB of journal`,
);
if (bench.stopped) console.log(`The bench stopped: ${bench.stopped.reason}`);
reportGoal(
  `${frames} of ${TOTAL} frames journalled, ${levels} decoded`,
  'none lost',
  !bench.stopped && frames === TOTAL && levels === TOTAL,
);
reportGoal(
  `at most ${behindMs.toFixed(0)} ms behind the sender's schedule`,
  `keeps up, within ${MOST_BEHIND_MS} ms`,
  behindMs <= MOST_BEHIND_MS,
);
reportGoal(
  `peak memory ${earlier.toFixed(0)} MB in the middle third, ${later.toFixed(0)} MB in the last`,
  `flat, within ${MOST_GROWTH_MEGABYTES} MB`,
  megabytes.length === SECONDS && later - earlier <= MOST_GROWTH_MEGABYTES,
);
