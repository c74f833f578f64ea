import { spawnSync } from 'node:child_process';
import { defer, interval, lastValueFrom, map, Observable, take, toArray } from 'rxjs';
import { RealClock } from '../harness/time/real-clock.ts';
import { percentile, reportGoal } from './measure.ts';

const PERIOD_MS = 10;
const TICKS = 500;
/** The methods take turns, so that a busy spell on the machine falls on all of them. */
const ROUNDS = 3;
const GOAL_MS = 0.5;
const MOST_DRIFT_MS = 0.1;

const PYTHON_LOOP = `
import time
start = time.monotonic()
late = []
for tick in range(1, ${TICKS} + 1):
    due = start + tick * ${PERIOD_MS / 1000}
    time.sleep(max(0, due - time.monotonic()))
    late.append((time.monotonic() - due) * 1000)
print(late)`;

const clock = new RealClock();

/** Absolute deadlines through `exactlyAt`, as keyed track code has. No tick is skipped, however late. */
function stimulusTicks(startMs: number): Observable<void> {
  return new Observable((subscriber) => {
    const tick = (count: number): void => {
      if (subscriber.closed) return;
      clock.exactlyAt(startMs + count * PERIOD_MS, () => {
        subscriber.next();
        tick(count + 1);
      });
    };
    tick(1);
  });
}

/** Against where each tick should have fallen, counted from the instant that the ticks themselves count from. */
function latenessOf(ticksFrom: (startMs: number) => Observable<unknown>): Promise<number[]> {
  const late$ = defer(() => {
    const startMs = clock.now();
    return ticksFrom(startMs).pipe(map((_, index) => clock.now() - startMs - (index + 1) * PERIOD_MS));
  });
  return lastValueFrom(late$.pipe(take(TICKS), toArray()));
}

function pythonLateness(): number[] {
  const { stdout, status } = spawnSync('python3', ['-c', PYTHON_LOOP], { encoding: 'utf8' });
  if (status !== 0) throw new Error('this benchmark needs python3');
  return JSON.parse(stdout) as number[];
}

function summary(name: string, rounds: readonly number[][]): { p99: number; driftMs: number } {
  const all = rounds.flat();
  const driftMs = Math.max(
    ...rounds.map((late) => Math.abs(percentile(late.slice(-100), 50) - percentile(late.slice(0, 100), 50))),
  );
  const cells = [percentile(all, 50), percentile(all, 99), percentile(all, 100), driftMs];
  console.log(name.padEnd(22) + cells.map((ms) => ms.toFixed(3).padStart(10)).join(''));
  return { p99: percentile(all, 99), driftMs };
}

const rounds = { ours: [] as number[][], rxjs: [] as number[][], python: [] as number[][] };
for (let round = 0; round < ROUNDS; round++) {
  rounds.ours.push(await latenessOf(stimulusTicks));
  rounds.rxjs.push(await latenessOf(() => interval(PERIOD_MS)));
  rounds.python.push(pythonLateness());
}

console.log(
  `Lateness of a ${PERIOD_MS} ms tick, in ms: ${ROUNDS} rounds of ${TICKS}. Drift is from a round's start to its end`,
);
console.log(''.padEnd(22) + ['p50', 'p99', 'max', 'drift'].map((word) => word.padStart(10)).join(''));
const ours = summary('cabbench', rounds.ours);
summary('RxJS interval', rounds.rxjs);
const python = summary('Python deadline loop', rounds.python);
reportGoal(
  `drift ${ours.driftMs.toFixed(3)} ms`,
  `none, taken as under ${MOST_DRIFT_MS} ms`,
  ours.driftMs < MOST_DRIFT_MS,
);
reportGoal(`p99 ${ours.p99.toFixed(3)} ms`, `under ${GOAL_MS} ms`, ours.p99 < GOAL_MS);
reportGoal(
  `p99 ${ours.p99.toFixed(3)} ms`,
  `no worse than Python's ${python.p99.toFixed(3)} ms`,
  ours.p99 <= python.p99,
);
