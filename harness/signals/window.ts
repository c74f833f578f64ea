/** The first and last instants, in milliseconds on the bench's clock, at which something can have happened. */
export interface Window {
  readonly earliest: number;
  readonly latest: number;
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
