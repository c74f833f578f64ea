import { constants } from 'node:os';
import type { Bench } from '../../harness/bench/bench.ts';
import { Halt } from '../../harness/bench/halt.ts';
import { messageOf } from '../../harness/input/input-error.ts';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs `work`, and closes the bench however that ends. A signal or a stray exception stops the bench in place of
 * the process, so the safe state is always reached. Gives the exit code of the signal, if there was one.
 */
export async function guardBench(bench: Bench, work: () => Promise<void>): Promise<number | undefined> {
  let exitCode: number | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    exitCode ??= 128 + constants.signals[signal];
    bench.abort(`interrupted by ${signal}`);
  };
  const stray = (error: unknown): void => {
    // A test that has ended may still be running. Its verdict is in, and it cannot reach the bench.
    if (!(error instanceof Halt)) bench.fail(`an exception was not caught: ${messageOf(error)}`);
  };
  for (const signal of INTERRUPTIONS) process.on(signal, interrupt);
  process.on('uncaughtException', stray).on('unhandledRejection', stray);
  try {
    await work();
  } catch (error) {
    bench.failWith(error);
  } finally {
    await bench.close();
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
    process.off('uncaughtException', stray).off('unhandledRejection', stray);
  }
  return exitCode;
}
