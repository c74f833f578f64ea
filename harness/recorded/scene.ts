import type { Check, DelayCheck, HoldCheck } from '../checks/check.ts';
import { judge, type Judgement, readinessOf } from '../checks/judge.ts';
import { matches } from '../checks/match.ts';
import type { Values } from '../signals/value.ts';
import type { Moment, Window } from '../signals/window.ts';
import type { Spec } from '../spec/spec.ts';
import { Channel } from './channel.ts';
import type { Recording } from './recording.ts';

const LOOK_BACK_MS = 20_000;
const FORGET_EVERY_ROWS = 2048;
/** A check whose column has gone blank is given up this long after it was due. */
const PATIENCE_MS = 60_000;

/** One check that a trace gave rise to. */
export interface Occasion extends Judgement {
  readonly check: Check;
  /** What gave rise to it, and when. */
  readonly cause: Moment;
  readonly judgedAtMs: number;
}

/** Finds the occasions for some requirements in a trace. */
export interface Rule {
  readonly requirements: readonly string[];
  /** The columns that it cannot do without. */
  readonly needs: readonly string[];
  /** Rules may share one, and it is then set going once. */
  readonly watch: (scene: Scene) => void;
}

interface Terms {
  /** Asked at each row: what has just relieved the unit of this, if anything has. */
  readonly unless?: () => Moment | undefined;
  /** For what is known only by the time that it is judged. */
  readonly amend?: () => { readonly requirement?: string; readonly doubt?: string };
}

interface Pending {
  check: DelayCheck | HoldCheck;
  terms: Terms;
  readonly channel: Channel;
  /** It has surely fallen due at the end of this window, and surely not before the start. */
  readonly due: Window;
  readonly ready: () => boolean;
}

function causeOf(check: Check): Moment | undefined {
  if (check.kind === 'delay') return check.trigger;
  return check.kind === 'hold' || check.kind === 'latch'
    ? check.from
    : check.kind === 'value'
      ? check.at
      : undefined;
}

/** What rules see of a trace, a row at a time, and how they hold the unit to what they find. */
export class Scene {
  /** Judged since they were last taken. */
  readonly occasions: Occasion[] = [];
  /** How many occasions could not be judged, by the reason. */
  readonly setAside = new Map<string, number>();
  nowMs = 0;
  /** The earliest that any change in this row can have happened. */
  sinceMs = 0;
  /** A column has its first value in this row, so what holds now may have held for long. */
  fresh = true;

  private readonly held: ReadonlySet<string>;
  private readonly steps: (() => void)[] = [];
  private readonly endings: (() => void)[] = [];
  private readonly made = new Map<unknown, unknown>();
  private pending: Pending[] = [];
  private rows = 0;

  constructor(
    private readonly recording: Recording,
    readonly spec: Spec,
    readonly traits: Values,
  ) {
    this.held = new Set(spec.ids);
  }

  /** Whether the spec holds the unit to this requirement. */
  holds(requirement: string): boolean {
    return this.held.has(requirement);
  }

  /** One that the trace has no column for never has a value. */
  signal(name: string): Channel {
    return this.recording.channels.get(name) ?? new Channel(name);
  }

  signals(prefix: string): Channel[] {
    return [...this.recording.channels.values()].filter(({ name }) => name.startsWith(prefix));
  }

  /** The one instance of something that several rules work from. */
  shared<T>(Kind: new (scene: Scene) => T): T {
    if (!this.made.has(Kind)) this.made.set(Kind, new Kind(this));
    return this.made.get(Kind) as T;
  }

  everyRow(step: () => void): void {
    this.steps.push(step);
  }

  atEnd(step: () => void): void {
    this.endings.push(step);
  }

  /** Something that this row is the first to show. */
  moment(what: string): Moment {
    return { earliest: this.sinceMs, latest: this.nowMs, what };
  }

  putAside(why: string): void {
    this.setAside.set(why, (this.setAside.get(why) ?? 0) + 1);
  }

  /** Judges a check on the rows so far. */
  judge(check: Check, cause = causeOf(check) ?? this.moment('')): void {
    if (!this.holds(check.requirement)) return;
    const judgement = judge(check, this.recording, this.spec);
    if (!check.incidental || judgement.result.verdict !== 'pass')
      this.occasions.push({ check, cause, judgedAtMs: this.nowMs, ...judgement });
  }

  /** Judges a check once the rows allow. A delay names one of its requirement's limits. */
  expect(check: (DelayCheck & { readonly limit: string }) | HoldCheck, terms: Terms = {}): void {
    let due: Window;
    if (check.kind === 'delay') {
      const { min = 0, max = min } = this.spec.requirement(check.requirement).namedLimit(check.limit, 's');
      due = { earliest: check.trigger.earliest + 1000 * max, latest: check.trigger.latest + 1000 * max };
    } else {
      due = check.to;
    }
    const ready = readinessOf(check, this.recording, this.spec);
    this.pending.push({ check, terms, channel: this.signal(check.signal), due, ready });
  }

  /** Called once the channels hold a new row. */
  advance(): void {
    for (const step of this.steps) step();
    if (this.pending.length > 0) this.pending = this.pending.filter((one) => !this.settle(one));
    if (++this.rows % FORGET_EVERY_ROWS > 0) return;
    const needed = this.pending.reduce(
      (ms, { check }) => Math.min(ms, causeOf(check)?.earliest ?? ms),
      this.nowMs,
    );
    for (const channel of this.recording.channels.values()) channel.forgetBefore(needed - LOOK_BACK_MS);
  }

  /** What is still open was cut short, and the judge says so. */
  end(): void {
    for (const step of this.endings) step();
    for (const one of this.pending.splice(0)) this.conclude(one);
  }

  /** True when there is no more to do about it. */
  private settle(one: Pending): boolean {
    const { check, channel, due } = one;
    const stirred =
      channel.changed &&
      (check.kind === 'hold' || matches(check.match, channel.value, channel.info?.accuracy) !== 'no');
    const relief = one.terms.unless?.();
    if (relief) {
      if (check.kind === 'hold') return true;
      if (relief.earliest > due.latest) return this.conclude(one);
      if (!stirred && relief.latest <= due.earliest) return true;
      one.check = { ...check, doubt: `${relief.what}, perhaps in time` };
      one.terms = { amend: one.terms.amend };
    }
    const ripe =
      (stirred || this.nowMs >= due.latest) && (one.ready() || this.nowMs > due.latest + PATIENCE_MS);
    return ripe && this.conclude(one);
  }

  private conclude({ check, terms }: Pending): true {
    const { requirement = check.requirement, doubt = check.doubt } = terms.amend?.() ?? {};
    // A leading spread that gains a key costs V8 a new shape each time, which a long trace would pile up.
    this.judge(Object.assign({}, check, { requirement, doubt }));
    return true;
  }
}
