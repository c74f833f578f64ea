import type { Check, LimitChoice, Sight } from '../checks/check.ts';
import type { Judgement } from '../checks/judge.ts';
import type { Match } from '../checks/match.ts';
import { describeChange } from '../checks/wording.ts';
import type { Seconds } from '../signals/units.ts';
import { type Moment, secondsAfter } from '../signals/window.ts';
import type { Requirement } from '../spec/spec.ts';
import { Halt } from './halt.ts';
import { SHORTEST_GAP_MS } from './link-observer.ts';
import type { Session } from './session.ts';
import type { SignalHandle } from './signal-handle.ts';

/** A check being put into words. It is made by `meeting`; one that is left unfinished is an error of the plan. */
abstract class Expectation {
  /** @internal */
  readonly signal: string;
  protected readonly session: Session;
  protected remarks: { doubt?: string; incidental?: boolean } = {};

  constructor(handle: SignalHandle) {
    [this.signal, this.session] = [handle.name, handle.session];
    this.session.unfinished.add(this);
  }

  /** If the bench's own stimulus was off, say how: a fail then becomes inconclusive. */
  excusedBy(doubt: string | undefined): this {
    if (doubt !== undefined) this.remarks.doubt = doubt;
    return this;
  }

  /** For setting a test up: it can fail the unit, but its passing is not evidence. */
  get incidentally(): this {
    this.remarks.incidental = true;
    return this;
  }

  protected now(): Moment {
    const nowMs = this.session.bench.clock.now();
    return { earliest: nowMs, latest: nowMs, what: 'the watch began' };
  }

  protected make<T>(check: Check, outcome: (judgement: Judgement) => T): Promise<T> {
    this.session.unfinished.delete(this);
    const made = this.session.check({ ...check, ...this.remarks }).then(outcome);
    // The session keeps the verdict, so a plan that does not await it loses nothing.
    made.catch(() => undefined);
    return made;
  }
}

export class DelayExpectation extends Expectation {
  private trigger: Moment | undefined;
  private armedAt: number | undefined;

  constructor(
    handle: SignalHandle,
    private readonly match: Match,
  ) {
    super(handle);
  }

  after(trigger: Moment): this {
    this.trigger = trigger;
    return this;
  }

  /** Lets the response come before its trigger, as long as it comes after this moment. */
  armedSince(moment: Moment): this {
    this.armedAt = moment.earliest;
    return this;
  }

  /** Gives the moment of the response. */
  meeting(requirement: Requirement, limit?: LimitChoice): Promise<Moment> {
    const { signal, match, trigger, armedAt } = this;
    if (!trigger) throw new Error(`the ${requirement.id} check of ${signal} needs .after(moment)`);
    const what = describeChange(signal, match, this.session.bench.signals[signal]);
    return this.make(
      { kind: 'delay', requirement: requirement.id, signal, match, trigger, armedAt, limit },
      ({ event, result }) => {
        if (event) return { ...event, what };
        // With only a least time to meet, the check passes before anything has happened.
        if (result.verdict === 'pass') return { ...this.now(), what: `${signal} had held long enough` };
        throw new Halt('check', result.summary);
      },
    );
  }
}

export class HoldExpectation extends Expectation {
  private start: Moment | undefined;
  private end: Moment | number | undefined;
  private sight: Sight | undefined;

  constructor(
    handle: SignalHandle,
    private readonly match: Match,
  ) {
    super(handle);
  }

  /** Without this, from now. */
  since(moment: Moment): this {
    this.start = moment;
    return this;
  }

  for(duration: Seconds): this {
    this.end = duration;
    return this;
  }

  /** Without this or `for`, until now. */
  until(moment: Moment): this {
    this.end = moment;
    return this;
  }

  /** Inconclusive if a lapse of `pulse` could have hidden between two looks for more than `blindPercent` of the time. */
  seeing(pulse: Seconds, blindPercent = 0): this {
    if (!(pulse * 1000 >= SHORTEST_GAP_MS))
      throw new Error(`no pulse under ${SHORTEST_GAP_MS} ms can be vouched for`);
    this.sight = { pulseMs: pulse * 1000, blindPercent };
    return this;
  }

  meeting(requirement: Requirement): Promise<void> {
    const {
      signal,
      match,
      sight,
      start: from = this.now(),
      end = { ...this.now(), what: 'the watch ended' },
    } = this;
    const to = typeof end === 'number' ? secondsAfter(from, end) : end;
    return this.make(
      { kind: 'hold', requirement: requirement.id, signal, match, from, to, sight },
      () => undefined,
    );
  }
}

export class ValueExpectation extends Expectation {
  private moment: Moment | undefined;
  private frame: { what?: string; origin?: number; sign?: 1 | -1; slack?: number } = {};

  /** Without this, now. */
  at(moment: Moment): this {
    this.moment = moment;
    return this;
  }

  /** Measures (value − origin) × sign, and calls it `what`. */
  as(what: string, origin: number, sign: 1 | -1 = 1): this {
    this.frame = { ...this.frame, what, origin, sign };
    return this;
  }

  /** Widens the measurement either way, for an error that the trace does not hold. */
  giveOrTake(slack: number): this {
    if (!(slack >= 0)) throw new Error('giveOrTake takes zero or more');
    this.frame = { ...this.frame, slack };
    return this;
  }

  meeting(requirement: Requirement, limit?: LimitChoice): Promise<void> {
    const { signal, frame, moment: at = { ...this.now(), what: 'it was read' } } = this;
    return this.make(
      { kind: 'value', requirement: requirement.id, signal, at, limit, ...frame },
      () => undefined,
    );
  }
}
