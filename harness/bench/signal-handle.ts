import { filter, map, merge, type Observable, timer } from 'rxjs';
import { type Match, matches } from '../checks/match.ts';
import { valueDuring } from '../checks/value-at.ts';
import { describeChange, describeMatch } from '../checks/wording.ts';
import type { Sample } from '../signals/records.ts';
import type { SignalInfo } from '../signals/signal.ts';
import type { Seconds } from '../signals/units.ts';
import type { Value } from '../signals/value.ts';
import type { Interval, Moment, Window } from '../signals/window.ts';
import { Halt } from './halt.ts';
import type { Session } from './session.ts';
import { requireMatchable, requireSignal } from './signal-guards.ts';

const PATIENCE_SECONDS = 30;

/** One signal, as a plan sees it. Using one that the rig lacks makes the test not-run. */
export class SignalHandle<T extends Value = Value> {
  constructor(
    /** @internal */
    readonly session: Session,
    readonly name: string,
  ) {}

  get info(): Pick<SignalInfo, 'direction' | 'type' | 'unit' | 'meaning'> {
    requireSignal(this.session.bench, this.name);
    const { rig, signals } = this.session.bench;
    const { direction, type, unit, meaning } = (rig.ports.get(this.name) ?? signals[this.name]) as SignalInfo;
    return { direction, type, unit, meaning };
  }

  /** The newest value. To judge it, use a check: this alone does not show that the link is alive. */
  get value(): T | undefined {
    return this.samples.at(-1)?.value as T | undefined;
  }

  /** Its changes, or its messages, since the test began. */
  get samples(): readonly Sample[] {
    requireSignal(this.session.bench, this.name);
    return this.session.trace.samples(this.name);
  }

  get samples$(): Observable<Sample> {
    requireSignal(this.session.bench, this.name);
    return this.session.samples$.pipe(filter(({ signal }) => signal === this.name));
  }

  /** Drives an output, and gives the moment at which it took effect. */
  async set(value: T, what?: string): Promise<Moment> {
    const window = await this.session.first(this.session.drive$({ [this.name]: value }));
    return this.moment(window, value, what);
  }

  /** Waits for the next change to `match`. If none comes, the test is inconclusive: its trigger never happened. */
  async becomes(match: Match, withinSeconds: Seconds = PATIENCE_SECONDS): Promise<Moment> {
    const wanted = describeMatch(match, this.session.bench.signals[this.name]);
    requireMatchable(this.session.bench, this.name, match);
    if (this.is(match))
      throw new Halt('inconclusive', `${this.name} was already ${wanted}, so no change could be timed`);
    const moment = await this.next(match, withinSeconds);
    if (moment) return moment;
    throw new Halt('inconclusive', `${this.name} did not become ${wanted} within ${withinSeconds} s`);
  }

  /** The next sample that matches, or undefined if none comes in time. For steering a test, not for judging. */
  async next(match: Match, withinSeconds: Seconds): Promise<Moment | undefined> {
    const { bench } = this.session;
    requireMatchable(bench, this.name, match);
    const found$ = this.samples$.pipe(filter(({ value }) => matches(match, value) === 'yes'));
    const givenUp$ = timer(withinSeconds * 1000, bench.clock).pipe(map(() => undefined));
    const sample = await this.session.first(merge(found$, givenUp$));
    return sample && this.moment(sample, sample.value);
  }

  /** Whether a level matches now. A message never does. */
  is(match: Match): boolean {
    return this.session.bench.signals[this.name]?.type !== 'message' && matches(match, this.value) === 'yes';
  }

  /** Every value that a number can have had in the window, or undefined if the trace does not reach it yet. */
  during(window: Window): Interval | undefined {
    return valueDuring(this.session.trace, this.name, window);
  }

  private moment({ earliest, latest }: Window, value: Value, what?: string): Moment {
    const info = this.session.bench.signals[this.name];
    const plain = typeof value !== 'object' && info?.type !== 'message';
    const told = plain
      ? describeChange(this.name, value, info)
      : `${this.name} was ${info?.direction === 'input' ? 'received' : 'sent'}`;
    return { earliest, latest, what: what ?? told };
  }
}
