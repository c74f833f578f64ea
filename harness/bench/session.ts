import {
  catchError,
  defer,
  filter,
  map,
  merge,
  NEVER,
  type Observable,
  of,
  ReplaySubject,
  share,
  Subject,
  Subscription,
  takeUntil,
} from 'rxjs';
import type { Check } from '../checks/check.ts';
import { judge, type Judgement, readinessOf } from '../checks/judge.ts';
import { Trace } from '../checks/trace.ts';
import type { Verdict } from '../checks/verdict.ts';
import type { Sample } from '../signals/records.ts';
import type { Values } from '../signals/value.ts';
import type { Window } from '../signals/window.ts';
import type { Spec } from '../spec/spec.ts';
import type { Bench } from './bench.ts';
import { Halt } from './halt.ts';
import { checkSignalsOf, requireDrivable } from './signal-guards.ts';

/**
 * One test's hold on the bench: its trace, its checks, and its right to drive outputs. Once it is revoked the
 * test's waits never end and its stimuli are refused, so a test that timed out can do nothing more.
 */
export class Session {
  readonly trace: Trace;
  readonly samples$ = new Subject<Sample>();
  /** Something other than the test's body has ended it. */
  readonly interrupted$ = new ReplaySubject<unknown>(1);
  readonly verdicts: Verdict[] = [];
  /** Expectations that were begun and never held to a requirement. */
  readonly unfinished = new Set<{ readonly signal: string }>();
  /** The operator has been asked something. */
  asking = false;

  private readonly grew$ = new Subject<void>();
  private readonly revoked$ = new ReplaySubject<void>(1);
  private revoked = false;
  private readonly pending = new Map<Check, Promise<unknown>>();
  private undelivered = 0;
  private readonly closingChecks: (() => Check)[] = [];
  private readonly activity = new Subscription();
  private readonly tracing: Subscription;

  constructor(
    readonly bench: Bench,
    readonly spec: Spec,
  ) {
    this.trace = new Trace(bench.signals, bench.clock.now(), Object.fromEntries(bench.values));
    this.tracing = bench.live$.subscribe((record) => {
      if (record.type !== 'sample' && record.type !== 'alive' && record.type !== 'fault') return;
      this.trace.add(record);
      if (record.type === 'sample') this.samples$.next(record);
      this.grew$.next();
    });
    this.tracing.add(
      bench.stop$.subscribe(({ verdict, reason }) => this.interrupt(new Halt(verdict, reason))),
    );
  }

  /** The first value of `source`. If the session is revoked first, it never settles. */
  first<T>(source: Observable<T>): Promise<T> {
    this.assertLive();
    const outcome$ = merge(source.pipe(map((value) => ({ value }))), this.revoked$);
    return this.bench.clock
      .first(outcome$)
      .then((outcome) => (outcome ? outcome.value : new Promise<T>(() => undefined)));
  }

  /** Runs until the test's body ends. An error in it ends the test. */
  background(activity: Observable<unknown>): Subscription {
    this.assertLive();
    const running = activity.subscribe({ error: (error: unknown) => this.interrupt(error) });
    this.activity.add(running);
    return running;
  }

  /** Sends when subscribed to. The write is seen through to its end even if the subscriber leaves, and then read back, unless it is one of a stream. */
  drive$(values: Values, { streamed = false } = {}): Observable<Window> {
    return defer(() => {
      this.assertLive();
      requireDrivable(this.bench.rig, values);
      this.bench.leaveSafeState();
      const delivery$ = this.bench.outputs.drive(values).pipe(
        catchError((error: unknown) => {
          this.bench.failWith(error);
          return NEVER;
        }),
        share({
          connector: () => new ReplaySubject<Window>(1),
          resetOnComplete: false,
          resetOnRefCountZero: false,
        }),
      );
      this.undelivered++;
      delivery$.subscribe(() => {
        // Now, since a press or a gap will have been undone by the end of the test.
        if (!streamed && !this.revoked) void this.bench.proveDriven(this.bench.outputs.unread);
        this.undelivered--;
        this.grew$.next();
      });
      return delivery$.pipe(takeUntil(this.revoked$));
    });
  }

  /** Judges the check as soon as the trace allows. A fail rejects, which ends the test. */
  check(check: Check): Promise<Judgement> {
    this.assertLive();
    checkSignalsOf(check, this.bench);
    const ready = readinessOf(check, this.trace, this.spec);
    const judged = this.first(merge(of(undefined), this.grew$).pipe(filter(ready))).then(() => {
      const judgement = this.conclude(check);
      if (judgement.result.verdict === 'fail') throw new Halt('check', judgement.result.summary);
      return judgement;
    });
    // The verdict counts even if the plan forgot to await it.
    this.pending.set(
      check,
      judged.catch(() => undefined),
    );
    return judged;
  }

  /** A check over the whole test, made when its body has ended. */
  checkAtEnd(make: () => Check): void {
    this.closingChecks.push(make);
  }

  /** After the body: sees out what it left running, and shows that the bench was alive to the last. */
  async finish(completed: boolean): Promise<void> {
    // Stimuli that a check still waits on go on until it is judged.
    while (completed && this.pending.size > 0) await Promise.all(this.pending.values());
    this.activity.unsubscribe();
    // A failure that is already in the trace is kept, even though something else ended the test.
    for (const check of [...this.pending.keys()]) {
      if (judge(check, this.trace, this.spec).result.verdict === 'fail') this.conclude(check);
    }
    this.pending.clear();
    const closing = this.closingChecks.map((make) => make());
    while (this.undelivered > 0) await this.first(this.grew$);
    await this.bench.proveDriven();
    await this.bench.proveAlive();
    await Promise.allSettled(closing.map((check) => this.check(check)));
  }

  interrupt(cause: unknown): void {
    if (this.revoked) return;
    const open = [...this.pending.keys()];
    this.revoke();
    if (this.trace.fault) open.forEach((check) => this.conclude(check));
    this.interrupted$.next(cause);
  }

  revoke(): void {
    this.revoked = true;
    this.revoked$.next();
    this.activity.unsubscribe();
    this.tracing.unsubscribe();
  }

  assertLive(): void {
    if (this.revoked) throw new Halt('error', 'this test has ended, and can no longer use the bench');
  }

  private conclude(check: Check): Judgement {
    const wanted = this.pending.delete(check);
    const judgement = judge(check, this.trace, this.spec);
    const { verdict } = judgement.result;
    if (wanted && (verdict !== 'pass' || !check.incidental)) {
      this.verdicts.push(verdict);
      this.bench.record({ type: 'check', at: this.bench.clock.now(), check, ...judgement });
    }
    return judgement;
  }
}
