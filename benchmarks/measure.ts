import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BUILT_COMMAND = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own high-water mark is read where there is one. */
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  process.on('exit', () => {
    const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    fs.writeSync(3, (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) + '\\n');
  });`)}`;

export interface Measured {
  readonly code: number | null;
  readonly stdout: string;
  readonly wallSeconds: number;
  readonly peakMegabytes: number;
}

/** Runs the built command as a user would, start-up included. */
export function measureCommand(args: readonly string[]): Measured {
  const startMs = performance.now();
  const { status, stdout, output } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, BUILT_COMMAND, ...args],
    {
      stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  const wallSeconds = (performance.now() - startMs) / 1000;
  const peakKilobytes = Math.max(...String(output[3]).split('\n').map(Number));
  return { code: status, stdout, wallSeconds, peakMegabytes: peakKilobytes / 1024 };
}

/** A new folder, removed on exit. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'cabbench-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((values.length * percent) / 100) - 1)] ?? NaN;
}

/** Prints a figure beside its goal. A missed goal makes the benchmark exit 1. */
export function reportGoal(figure: string, goal: string, met: boolean): void {
  console.log(`${met ? 'met   ' : 'MISSED'}  ${figure}  (goal: ${goal})`);
  if (!met) process.exitCode = 1;
}
