import { basename } from 'node:path';
import { AssertionError } from 'chai';
import type { Hook, Runnable, Suite, Test } from 'mocha';
import { Halt } from '../harness/bench/halt.ts';
import type { PlanBench } from '../harness/bench/plan-bench.ts';
import type { BenchTest } from '../harness/bench/run-test.ts';
import { messageOf } from '../harness/input/input-error.ts';
import { placeInPlan } from './place-in-plan.ts';

type HookKind = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

function hooksOf(suite: Suite, kind: HookKind): Hook[] {
  return (suite as unknown as { getHooks(kind: string): Hook[] }).getHooks(kind);
}

/** Outermost first. */
function suitesAround(test: Test): Suite[] {
  const suites: Suite[] = [];
  for (let suite = test.parent; suite; suite = suite.parent) suites.unshift(suite);
  return suites;
}

/** A slip in the plan's own code gets its place, since no stack trace is shown. */
function explained(error: unknown, { file, body }: Runnable): Error {
  if (error instanceof Halt || error instanceof AssertionError) return error;
  const arrow = /^(async\s*)?\(\)\s*=>/.test(body) && /\.bench\b/.test(body) && error instanceof TypeError;
  const place = file === undefined ? '' : `${placeInPlan(basename(file), error)}: `;
  return new Error(
    `${place}${arrow ? 'write "async function ()", not an arrow, to have this.bench' : messageOf(error)}`,
  );
}

function perform(runnable: Runnable): Promise<void> {
  return new Promise((resolve, reject) => {
    runnable.run((error?: unknown) => {
      const skipped = runnable.isPending();
      // `this.skip()` marks it for good, and it may be run again on another bench.
      if (runnable.fn) runnable.pending = false;
      if (skipped) reject(new Halt('not-run', 'the plan skips it'));
      else if (error) reject(explained(error, runnable));
      else resolve();
    });
    // Mocha arms a timer even with no timeout, and a test that is interrupted would never clear it.
    if (runnable.timeout() === 0) runnable.clearTimeout();
  });
}

function slug(title: string): string {
  const words = title
    .toLowerCase()
    .replace(/\+(?=\d)/g, 'plus ')
    .replace(/(?<=\s)[-−](?=\d)/g, 'minus ');
  return words.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
}

/**
 * Mocha's suites as tests that can each be run alone, in any order and on any bench. Mocha's own runner is not
 * used: it would retry, let a failed hook drop tests unreported, and leave the safe state to a hook.
 */
export class MochaTests {
  private readonly entered = new Set<Suite>();

  constructor(private readonly root: Suite) {}

  tests(
    plan: string,
    requirementIds: readonly string[],
    readingsOfFile: ReadonlyMap<string | undefined, BenchTest['specReadings']>,
  ): BenchTest[] {
    const found: BenchTest[] = [];
    const timesUsed = new Map<string, number>();
    this.root.eachTest((test) => {
      const title = test.fullTitle();
      const words = new Set(`${title} ${test.body}`.match(/[\w-]+/g));
      const id = `${plan}/${slug(title)}`;
      const count = (timesUsed.get(id) ?? 0) + 1;
      timesUsed.set(id, count);
      found.push({
        id: count === 1 ? id : `${id}~${count}`,
        plan,
        title,
        requirements: requirementIds.filter((requirement) => words.has(requirement)),
        timeoutMs: test.timeout() || undefined,
        specReadings: readingsOfFile.get(test.file),
        run: (bench) => this.run(test, bench),
      });
    });
    return found;
  }

  async close(): Promise<void> {
    const suites = [...this.entered].reverse();
    this.entered.clear();
    for (const hook of suites.flatMap((suite) => hooksOf(suite, 'afterAll'))) await perform(hook);
  }

  private async run(test: Test, bench: PlanBench): Promise<void> {
    if (test.isPending()) throw new Halt('not-run', 'the plan skips it');
    const suites = suitesAround(test);
    // Each runnable gets a context of its own, so that a test that timed out cannot pick up the next one's bench.
    const performWithBench = (runnable: Runnable): Promise<void> => {
      const shared = runnable.parent?.ctx ?? this.root.ctx;
      const own = new Proxy(shared, {
        get: (target, key): unknown =>
          key === 'bench' ? bench : key === 'currentTest' ? test : Reflect.get(target, key),
      });
      runnable.ctx = own;
      return perform(runnable).finally(() => {
        // Mocha holds on to both, and through them to the test's whole trace.
        if (runnable.ctx === own) Object.assign(runnable, { ctx: shared, callback: undefined });
      });
    };

    for (const suite of suites.filter((one) => !this.entered.has(one))) {
      for (const hook of hooksOf(suite, 'beforeAll')) await performWithBench(hook);
      this.entered.add(suite);
    }
    try {
      for (const hook of suites.flatMap((suite) => hooksOf(suite, 'beforeEach')))
        await performWithBench(hook);
      await performWithBench(test);
    } finally {
      for (const hook of suites.toReversed().flatMap((suite) => hooksOf(suite, 'afterEach')))
        await performWithBench(hook);
    }
  }
}
