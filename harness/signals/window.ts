/** The first and last instants, in milliseconds on the bench's clock, at which something can have happened. */
export interface Window {
  readonly earliest: number;
  readonly latest: number;
}

/** An event that a check can count from. */
export interface Moment extends Window {
  /** As a report words it: `Approach was shown`. */
  readonly what: string;
}

/** A quantity known only to lie between two values. */
export interface Interval {
  readonly min: number;
  readonly max: number;
}

/** Drops floating-point dust, so that a value exactly at a limit compares as equal to it. */
export function tidy(value: number): number {
  return Math.round(value * 1e9) / 1e9;
}

export function secondsBetween(cause: Window, effect: Window): Interval {
  return {
    min: tidy((effect.earliest - cause.latest) / 1000),
    max: tidy((effect.latest - cause.earliest) / 1000),
  };
}

export function secondsAfter(moment: Moment, seconds: number): Moment {
  return {
    earliest: moment.earliest + seconds * 1000,
    latest: moment.latest + seconds * 1000,
    what: `${tidy(seconds)} s after ${moment.what}`,
  };
}

/** The smallest window that holds them all. */
export function spanning(windows: readonly Window[]): Window {
  return {
    earliest: Math.min(...windows.map((window) => window.earliest)),
    latest: Math.max(...windows.map((window) => window.latest)),
  };
}
