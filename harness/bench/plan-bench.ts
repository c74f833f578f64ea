import { map, Observable, type Subscription, timer } from 'rxjs';
import type { Check, CheckResult } from '../checks/check.ts';
import { type Random, seededRandom } from '../signals/random.ts';
import type { Mph, Seconds } from '../signals/units.ts';
import type { Value, Values } from '../signals/value.ts';
import type { Moment, Window } from '../signals/window.ts';
import { CabDisplay } from '../spec/cab-display.ts';
import type { Spec } from '../spec/spec.ts';
import type { Clock } from '../time/clock.ts';
import { Crew } from './crew.ts';
import { Halt } from './halt.ts';
import type { Finding } from './journal-records.ts';
import type { UnitIdentity } from './rig.ts';
import type { Session } from './session.ts';
import { requireDrivable, requireSignal } from './signal-guards.ts';
import { SignalHandle } from './signal-handle.ts';
import { Track } from './track.ts';
import { Train } from './train.ts';

/** Somebody at the bench who can do manual steps. */
export interface Operator {
  /** Undefined if they decline. `cancelled` aborts when the test ends with the question still open. */
  ask(question: string, cancelled: AbortSignal): Promise<{ answer: string; by: string } | undefined>;
}

export interface CabTrain extends Train {
  /** Sets the unit up under an aspect, alarm quiet and brake released, then runs at this speed. */
  runUnder(aspect: string, speed?: Mph): Promise<Moment>;
}

/** `this.bench` in a plan. */
export class PlanBench {
  readonly spec: Spec;
  readonly unit: UnitIdentity;
  /** Also an RxJS scheduler. Use no other source of time. */
  readonly clock: Clock;
  /** Seeded from the run's seed and the test's id. */
  readonly random: Random;
  readonly track: Track;
  readonly train: CabTrain;
  readonly crew: Crew;
  readonly cab: {
    readonly aspect: SignalHandle<string>;
    readonly alarm: SignalHandle<boolean>;
    readonly display: CabDisplay;
  };
  readonly brake: { readonly penalty: SignalHandle<boolean>; readonly pipePressure: SignalHandle<number> };

  /** @internal */
  constructor(
    private readonly session: Session,
    seed: number,
    private readonly operator: Operator | undefined,
    runUnder: (bench: PlanBench, aspect: string, speed: Mph) => Promise<Moment>,
  ) {
    const { spec, bench } = session;
    [this.spec, this.unit, this.clock, this.random] = [spec, bench.rig.unit, bench.clock, seededRandom(seed)];
    this.track = new Track(session);
    this.train = Object.assign(new Train(session), {
      runUnder: (aspect: string, speed: Mph = 0) => runUnder(this, aspect, speed),
    });
    this.crew = new Crew(session, this.train);
    this.cab = {
      aspect: this.signal('cab.aspect'),
      alarm: this.signal('cab.alarm'),
      get display() {
        return new CabDisplay(spec.codes, bench.rig.unit.traits);
      },
    };
    this.brake = { penalty: this.signal('brake.penalty'), pipePressure: this.signal('brake.pipePressure') };
  }

  signal<T extends Value = Value>(name: string): SignalHandle<T> {
    return new SignalHandle(this.session, name);
  }

  /** The names of all the rig's signals. */
  get signalNames(): string[] {
    return [...this.session.bench.rig.ports.keys()];
  }

  has(...signals: string[]): boolean {
    return signals.every((signal) => this.session.bench.rig.ports.has(signal));
  }

  /** The test is not run on a rig that lacks any of these. */
  needs(...signals: string[]): void {
    for (const signal of signals) requireSignal(this.session.bench, signal);
  }

  /** The test is not run on a rig that cannot, or may not, drive these values. */
  needsToDrive(values: Values): void {
    requireDrivable(this.session.bench.rig, values);
  }

  notRun(reason: string): never {
    throw new Halt('not-run', reason);
  }

  /** Ends the test, when the bench could not bring about what it needs. */
  inconclusive(reason: string): never {
    throw new Halt('inconclusive', reason);
  }

  now(what = 'now'): Moment {
    const nowMs = this.clock.now();
    return { earliest: nowMs, latest: nowMs, what };
  }

  /** Waits so long from now, or from the end of a moment's window. */
  async wait(duration: Seconds, from: Window = this.now()): Promise<void> {
    const remainingMs = from.latest + duration * 1000 - this.clock.now();
    if (!Number.isFinite(remainingMs)) throw new Error(`cannot wait for ${duration} s`);
    await this.first(timer(Math.max(0, remainingMs), this.clock));
  }

  /** Drives several outputs together. */
  drive(values: Values, what = `${Object.keys(values).join(' and ')} changed`): Promise<Moment> {
    return this.first(this.drive$(values).pipe(map((window) => ({ ...window, what }))));
  }

  /** The same as a stream, which sends when subscribed to. */
  drive$(values: Values): Observable<Window> {
    return this.session.drive$(values);
  }

  /** Awaits a stream. Virtual time moves only inside the bench's own waits. */
  first<T>(source: Observable<T>): Promise<T> {
    return this.session.first(source);
  }

  /** Runs a stream until the test ends. */
  background(activity: Observable<unknown>): Subscription {
    return this.session.background(activity);
  }

  /** Makes a check that is written as data. */
  async check(check: Check): Promise<CheckResult> {
    return (await this.session.check(check)).result;
  }

  /** A check over the whole test, made when its body has ended. */
  checkAtEnd(make: () => Check): void {
    this.session.checkAtEnd(make);
  }

  /** Puts something in the results that is held to no limit. */
  report(finding: Finding): void {
    this.session.assertLive();
    this.session.bench.record({ type: 'finding', at: this.clock.now(), ...finding });
  }

  /** Asks the operator for a manual step, which happened somewhere in the window given. Unattended, the test is not run. */
  async ask(question: string): Promise<Moment & { readonly answer: string }> {
    const { session, operator } = this;
    if (!operator) this.notRun(`it needs an operator: ${question}`);
    const earliest = this.clock.now();
    const cancel = new AbortController();
    session.background(new Observable(() => () => cancel.abort()));
    session.asking = true;
    const reply = await operator.ask(question, cancel.signal).finally(() => (session.asking = false));
    session.assertLive();
    if (!reply) this.notRun(`the operator declined: ${question}`);
    const window = { earliest, latest: this.clock.now() };
    session.bench.record({ type: 'prompt', question, ...reply, ...window });
    return { ...window, what: `the operator did "${question}"`, answer: reply.answer };
  }
}
