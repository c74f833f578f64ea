import { delay, firstValueFrom, from, merge } from 'rxjs';
import type { Bench } from '../../harness/bench/bench.ts';
import { Halt } from '../../harness/bench/halt.ts';
import { messageOf } from '../../harness/input/input-error.ts';
import { onInterruption } from './interruptions.ts';

/** Once the bench has stopped, a hook that never returns is not waited for beyond this. The safe state always is. */
const WIND_DOWN_MS = 3000;

/**
 * Runs `work`, and closes the bench however that ends. A signal, a stray exception or a call of `process.exit` stops
 * the bench in place of the process, so the safe state is always reached. Gives the exit code of the signal, if
 * there was one.
 */
export async function guardBench(bench: Bench, work: () => Promise<void>): Promise<number | undefined> {
  let exitCode: number | undefined;
  const stopListening = onInterruption((reason, code) => {
    exitCode ??= code;
    bench.abort(reason);
  });
  const stray = (error: unknown): void => {
    // A test that has ended may still be running. Its verdict is in, and it cannot reach the bench.
    if (!(error instanceof Halt)) bench.fail(`an exception was not caught: ${messageOf(error)}`);
  };
  const { exit } = process;
  process.exit = () => {
    const cause = 'a plan or a module called process.exit';
    bench.fail(cause);
    throw new Halt('error', cause);
  };
  process.on('uncaughtException', stray).on('unhandledRejection', stray);
  try {
    await firstValueFrom(merge(from(work()), bench.stop$.pipe(delay(WIND_DOWN_MS))));
  } catch (error) {
    bench.failWith(error);
  } finally {
    await bench.close();
    process.exit = exit;
    process.off('uncaughtException', stray).off('unhandledRejection', stray);
    // After one signal we are leaving anyway, and a second must not cut the evidence short.
    if (exitCode === undefined) stopListening();
  }
  return exitCode;
}
