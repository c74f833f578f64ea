import type { Unit } from '../signals/units.ts';
import type { Interval, Moment, Window } from '../signals/window.ts';
import type { Basis } from '../spec/spec.ts';
import type { Match } from './match.ts';
import type { Limit, Verdict } from './verdict.ts';

interface Common {
  readonly requirement: string;
  /** Why the stimulus may have been unfair. It turns a fail into inconclusive, and never makes a pass. */
  readonly doubt?: string;
  /** A guard around the test proper. It can fail a test, but passing it is no evidence and is not reported. */
  readonly incidental?: boolean;
}

/**
 * One of the requirement's limits by name (its only one if absent), one that the plan worked out, or a named
 * limit taken as a tolerance around a figure that the plan worked out.
 */
export type LimitChoice = string | Limit | { readonly name: string; readonly around: Interval } | undefined;

/** The time from `trigger` until the signal first matches. */
export interface DelayCheck extends Common {
  readonly kind: 'delay';
  readonly signal: string;
  readonly match: Match;
  readonly trigger: Moment;
  /** When the signal must not yet match, if the response may come before the trigger. */
  readonly armedAt?: number;
  readonly limit?: LimitChoice;
}

/** The signal matches all the way from one moment to another. For messages: each that comes does. */
export interface HoldCheck extends Common {
  readonly kind: 'hold';
  readonly signal: string;
  readonly match: Match;
  readonly from: Moment;
  readonly to: Moment;
  /** A lapse this long must not be able to hide between two looks, for more than this share of the time. */
  readonly sight?: Sight;
}

export interface Sight {
  readonly pulseMs: number;
  readonly blindPercent: number;
}

/** A number at a moment, as (value − origin) × sign, widened by `slack` either way. */
export interface ValueCheck extends Common {
  readonly kind: 'value';
  readonly signal: string;
  readonly at: Moment;
  readonly what?: string;
  readonly origin?: number;
  readonly sign?: 1 | -1;
  readonly slack?: number;
  readonly limit?: LimitChoice;
}

/** Once true, the signal goes false only when every condition held at that time, or within `withinMs` before. */
export interface LatchCheck extends Common {
  readonly kind: 'latch';
  readonly signal: string;
  readonly from: Moment;
  readonly to: Moment;
  readonly releasedBy: readonly {
    readonly signal: string;
    readonly match: Match;
    readonly withinMs: number;
    /** What to say if it did not hold: `while the train was moving`. */
    readonly otherwise: string;
  }[];
}

/** An interval that the plan worked out from samples and their windows. */
export interface MeasuredCheck extends Common {
  readonly kind: 'measured';
  readonly what: string;
  readonly measured: Interval;
  readonly unit: Unit;
  readonly limit?: LimitChoice;
}

/** Something that the plan compared for itself, such as a recorder's contents. */
export interface FactCheck extends Common {
  readonly kind: 'fact';
  /** What should be so. */
  readonly what: string;
  /** Each way in which it was not. None is a pass. */
  readonly breaches: readonly string[];
}

/** One requirement to hold against the trace. Plain data, so that a stored run can be judged again. */
export type Check = DelayCheck | HoldCheck | ValueCheck | LatchCheck | MeasuredCheck | FactCheck;

export interface CheckResult {
  readonly requirement: string;
  readonly verdict: Verdict;
  /** What was checked, in words that do not change from run to run. */
  readonly name: string;
  readonly summary: string;
  /** `max` is null when the awaited thing had not happened by the end. */
  readonly measured?: { readonly min: number; readonly max: number | null; readonly unit: Unit };
  readonly limit?: Limit;
  readonly margin?: number;
  readonly source: string;
  readonly basis: Basis;
}

/** What one kind of check makes of a trace. */
export interface Reckoning {
  readonly name: string;
  /** Undefined while the trace is too short to say. */
  readonly verdict: Verdict | undefined;
  /** A function, because a live check is reckoned at every sample and worded once. */
  readonly says: () => string;
  readonly measured?: Interval;
  readonly unit?: Unit;
  /** For a limit that is not the spec's: the time for which a state had to hold. */
  readonly span?: Limit;
  /** The response, or the lapse. */
  readonly event?: Window;
  /** The verdict stands, but a longer trace would give a better measurement. */
  readonly worthWaiting?: boolean;
}
