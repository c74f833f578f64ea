// npm run build && node --import tsx benchmarks/soak.ts [MINUTES] [arguments for "cabbench run"]
// Runs the plans in real time on the loopback rig, whose unit is sound. It reads /proc, so it needs Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type TestResult, troublesOf } from '../results/result.ts';
import { BUILT_COMMAND, percentile, reportGoal } from './measure.ts';

const SAMPLE_EVERY_MS = 2000;
const MOST_GROWTH_PERCENT = 10;

function readProcess(pid: number | undefined, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function sample(pid: number | undefined, megabytes: number[]): void {
  const kilobytes = /VmRSS:\s*(\d+)/.exec(readProcess(pid, 'status'))?.[1];
  if (kilobytes !== undefined) megabytes.push(Number(kilobytes) / 1024);
}

function emulatorOf(pid: number | undefined): number | undefined {
  const children = readProcess(pid, `task/${pid}/children`).split(' ').map(Number);
  return children.find((child) => readProcess(child, 'cmdline').includes('\0emulate'));
}

/** The first quarter is left to the heap for growing to its working size. */
function reportMemory(name: string, megabytes: readonly number[]): void {
  const size = megabytes.length / 4;
  const medians = [0, 1, 2, 3].map((at) => percentile(megabytes.slice(at * size, (at + 1) * size), 50));
  const growthPercent = 100 * ((medians[3] ?? NaN) / (medians[1] ?? NaN) - 1);
  reportGoal(
    `${name}: median memory in each quarter ${medians.map((median) => median.toFixed(0)).join(', ')} MB`,
    `the last within ${MOST_GROWTH_PERCENT} % of the second`,
    growthPercent <= MOST_GROWTH_PERCENT,
  );
}

const [minutesText = '30', ...runArguments] = process.argv.slice(2);
const minutes = Number(minutesText);
if (!(minutes > 0)) {
  console.error('Give the number of minutes, then any arguments for "cabbench run".');
  process.exit(2);
}

const out = mkdtempSync(join(tmpdir(), 'cabbench-soak-'));
const command = [BUILT_COMMAND, 'run', '--rig', 'loopback', '--json', '--out', out, ...runArguments];
const run = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
const closed = once(run, 'close');
const memory = { run: [] as number[], emulator: [] as number[] };
const sampling = setInterval(() => {
  sample(run.pid, memory.run);
  sample(emulatorOf(run.pid), memory.emulator);
}, SAMPLE_EVERY_MS);
const deadline = setTimeout(() => run.kill('SIGINT'), minutes * 60_000);
console.log(`Soaking for ${minutes} min. Evidence: ${out}`);

const counts = { passed: 0, notRun: 0, other: 0 };
for await (const line of createInterface(run.stdout)) {
  const record = JSON.parse(line) as (TestResult & { type: 'test' }) | { type: 'run'; reason?: string };
  if (record.type !== 'test') {
    if (!run.killed) console.log(`The run ended early: ${record.reason ?? 'it had no more tests'}`);
  } else if (record.verdict === 'pass') {
    counts.passed++;
  } else if (!run.killed || record.verdict !== 'aborted') {
    counts[record.verdict === 'not-run' ? 'notRun' : 'other']++;
    console.log(`${record.verdict}: ${record.title}: ${troublesOf(record).join('; ')}`);
  }
}
await closed;
clearInterval(sampling);
clearTimeout(deadline);

reportGoal(run.killed ? `ran for ${minutes} min` : 'ended early', `${minutes} min`, run.killed);
reportGoal(
  `${counts.passed} passed, ${counts.notRun} not run, ${counts.other} with another verdict`,
  'no other verdict',
  counts.other === 0 && counts.passed > 0,
);
reportMemory('the run', memory.run);
reportMemory('the emulator', memory.emulator);
