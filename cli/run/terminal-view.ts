import { styleText } from 'node:util';
import type { Verdict } from '../../harness/checks/verdict.ts';
import { describeInterval } from '../../harness/checks/wording.ts';
import { countVerdicts, type RunResult, type TestResult, troublesOf } from '../../results/result.ts';
import type { BenchStart, RunStart } from '../../results/run-records.ts';
import { counted, tallyWords } from '../../results/wording.ts';
import { print, printable } from '../output.ts';
import type { View } from './view.ts';

/** Shorter runs are over before an estimate would help. */
const ESTIMATE_AFTER_MS = 20_000;
const CLEAR_LINE = '\x1b[2K';
const COLOURS = {
  pass: 'green',
  'not-run': 'dim',
  inconclusive: 'yellow',
  fail: 'red',
  error: 'magenta',
  aborted: 'magenta',
} as const;

function describeDuration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** A line a test. On a terminal, the test under way is shown beneath them. */
export class TerminalView implements View {
  private total = 0;
  private done = 0;
  private ran = 0;
  private plan = '';
  private severalBenches = false;
  private readonly startMs = performance.now();
  private readonly live = process.stdout.isTTY;

  runStarted({ spec, tests, seed, shard }: RunStart, bench?: BenchStart): void {
    [this.total, this.severalBenches] = [tests.length, !bench];
    const part = shard ? `, shard ${shard.index} of ${shard.count}` : '';
    print(
      `${counted(tests.length, 'test')}${bench ? ` on rig ${bench.rig}` : ''}, spec ${spec}, seed ${seed}${part}`,
    );
    const defect = bench?.defect === undefined ? '' : `, with the defect ${bench.defect}`;
    if (bench?.emulated) print(`The unit is emulated${defect}: this run says nothing of real equipment.`);
  }

  notice(text: string): void {
    if (this.live) process.stdout.write(CLEAR_LINE);
    print(text);
  }

  testStarted(title: string): void {
    const status = printable(`${this.counter(this.done + 1)} running${this.remaining()}  ${title}`);
    if (this.live)
      process.stdout.write(`${CLEAR_LINE}${status.slice(0, (process.stdout.columns || 80) - 1)}\r`);
  }

  testEnded(test: TestResult): void {
    this.done++;
    if (test.verdict !== 'not-run') this.ran++;
    if (this.live) process.stdout.write(CLEAR_LINE);
    if (test.plan !== this.plan) print(`\n${(this.plan = test.plan)}`);
    this.printVerdict(
      `${this.counter(this.done)} `,
      test.verdict,
      `${this.nameOf(test)}${this.live ? '' : this.remaining()}`,
    );
    for (const trouble of troublesOf(test)) print(`          ${trouble}`);
    for (const { what, measured } of test.findings) {
      if (measured) print(`          ${what}: ${describeInterval(measured, measured.unit)}`);
    }
  }

  runEnded(result: RunResult, folder: string): void {
    const bad = result.tests.filter(({ verdict }) => verdict !== 'pass' && verdict !== 'not-run');
    if (bad.length > 0 && this.total > 10) print('\nDid not pass:');
    for (const test of this.total > 10 ? bad : []) {
      this.printVerdict('  ', test.verdict, `${test.plan}: ${this.nameOf(test)}`);
      for (const trouble of troublesOf(test)) print(`          ${trouble}`);
    }
    print();
    for (const trouble of new Set([result.reason ?? [], result.faults].flat()))
      print(`The run stopped: ${trouble}`);
    if (this.severalBenches && result.emulated) print('An emulated unit says nothing of real equipment.');
    if (result.benches.length > 1 && !result.unit)
      print(`The tests ran on ${result.benches.length} benches, so this is not the acceptance of one unit.`);
    const nothing = result.verdict === 'not-run' ? 'no test could run; ' : '';
    this.printVerdict(
      '',
      result.verdict,
      `${nothing}${tallyWords(countVerdicts(result.tests))}; ${describeDuration(result.benchSeconds)} of bench time`,
    );
    print(`Evidence: ${folder}`);
  }

  private printVerdict(before: string, verdict: Verdict, text: string): void {
    const word = verdict.toUpperCase();
    const coloured = this.live && process.stdout.hasColors() ? styleText(COLOURS[verdict], word) : word;
    process.stdout.write(`${before}${coloured}  ${printable(text)}\n`);
  }

  private nameOf({ title, repeat, bench }: TestResult): string {
    const remarks = [repeat && `run ${repeat}`, this.severalBenches && bench].filter(Boolean);
    return remarks.length > 0 ? `${title}  [${remarks.join(', ')}]` : title;
  }

  private counter(number: number): string {
    return `${String(number).padStart(String(this.total).length + 2)}/${this.total}`;
  }

  private remaining(): string {
    const elapsedMs = performance.now() - this.startMs;
    if (elapsedMs < ESTIMATE_AFTER_MS || this.ran === 0 || this.done === this.total) return '';
    return `  (about ${describeDuration(((elapsedMs / this.ran) * (this.total - this.done)) / 1000)} left)`;
  }
}
