import { AssertionError } from 'chai';
import { firstValueFrom } from 'rxjs';
import { type Verdict, worst } from '../checks/verdict.ts';
import { messageOf } from '../input/input-error.ts';
import { seedFor } from '../signals/random.ts';
import type { Spec } from '../spec/spec.ts';
import type { Bench } from './bench.ts';
import { Halt } from './halt.ts';
import type { TestEnd, TestIdentity } from './journal-records.ts';
import { type Operator, PlanBench } from './plan-bench.ts';
import { cabSetUp } from './run-under.ts';
import { Session } from './session.ts';

const DEFAULT_TIMEOUT_MS = 2 * 3_600_000;
/** On the virtual clock, a test that awaits something other than the bench would hang with no time passing. */
const STUCK_WALL_MS = 30_000;

export interface BenchTest extends TestIdentity {
  /** In bench time. Two hours if absent. */
  readonly timeoutMs?: number;
  /** What its plan read from the spec while it was being loaded. */
  readonly specReadings?: Readonly<Record<string, unknown>>;
  run(bench: PlanBench): Promise<void>;
}

export interface TestSettings {
  readonly spec: Spec;
  readonly seed: number;
  readonly operator?: Operator;
}

export function asHalt(cause: unknown): Halt {
  if (cause instanceof Halt) return cause;
  if (cause instanceof AssertionError) return new Halt('fail', cause.message);
  return new Halt('error', `the plan went wrong: ${messageOf(cause)}`);
}

function limitTime(session: Session, timeoutMs: number): () => void {
  const { clock } = session.bench;
  const expire = (reason: string): void => session.interrupt(new Halt('error', reason));
  const cancel = clock.at(clock.now() + timeoutMs, () =>
    expire(`the test timed out after ${timeoutMs / 1000} s`),
  );
  let seenMs = NaN;
  const stuckWatch = setInterval(() => {
    if (clock.now() === seenMs && !session.asking)
      expire('the test is waiting for something other than the bench');
    seenMs = clock.now();
  }, STUCK_WALL_MS);
  return () => {
    cancel();
    clearInterval(stuckWatch);
  };
}

async function play(session: Session, test: BenchTest, api: PlanBench): Promise<Halt | undefined> {
  let halt: Halt | undefined;
  try {
    await test.run(api);
    const [forgotten] = session.unfinished;
    if (forgotten)
      throw new Error(`an expectation on ${forgotten.signal} never reached .meeting(requirement)`);
  } catch (cause) {
    halt = asHalt(cause);
  }
  return session.finish(!halt).then(() => halt, asHalt);
}

/** A test's verdict, from those of its checks and from how it ended. */
export function verdictOfTest(checks: readonly Verdict[], ending: TestEnd['ending']): Verdict {
  const judged = worst(checks);
  // A test that made no check has shown nothing.
  if (ending === 'completed' || ending === 'check') return judged === 'not-run' ? 'inconclusive' : judged;
  if (ending === 'not-run') return judged === 'pass' ? 'not-run' : judged;
  return worst([judged, ending]);
}

/** Runs one test on an open bench, journals it, and leaves the bench safe however it ends. */
export async function runTest(
  bench: Bench,
  test: BenchTest,
  { spec, seed, operator }: TestSettings,
): Promise<TestEnd> {
  const { id, plan, title, requirements } = test;
  const ownReadings = {};
  const session = new Session(bench, spec.recording(ownReadings));
  const values = Object.fromEntries(bench.values);
  bench.record({ type: 'test-start', at: session.trace.startMs, id, plan, title, requirements, values });

  const endLimit = limitTime(session, test.timeoutMs ?? DEFAULT_TIMEOUT_MS);
  const api = new PlanBench(session, seedFor(seed, id), operator, cabSetUp());
  const halt = await Promise.race([
    firstValueFrom(session.interrupted$).then(asHalt),
    play(session, test, api),
  ]);
  session.revoke();
  endLimit();

  const ending = halt?.ending ?? 'completed';
  const verdict = verdictOfTest(session.verdicts, ending);
  let reason = ending === 'check' ? undefined : halt?.message;
  if (!halt && session.verdicts.length === 0) reason = 'the test made no check';
  // Taken last, because a test can also read through what its plan kept from loading.
  const specReadings = { ...test.specReadings, ...ownReadings };
  const end: TestEnd = { type: 'test-end', id, at: bench.clock.now(), verdict, reason, ending, specReadings };
  bench.record(end);
  await bench.makeSafe();
  return end;
}
