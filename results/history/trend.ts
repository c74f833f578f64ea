import type { Interval } from '../../harness/signals/window.ts';
import { adjustedChances, mean, studentTail, sumOfSquares } from './statistics.ts';

/** Shares of the margin that there was at first. */
const LEAST_LOSS = 0.1;
const LEAST_LOSS_IN_TWO_RUNS = 0.25;
const GRAVE_LOSS = 0.5;
/** A few runs can agree by luck, so the scatter is never taken to be less than this. */
const LEAST_SCATTER = 0.03;
/** How often jitter alone may pass for a trend. A grave loss is reported on thinner evidence. */
const FALSE_ALARMS = 0.01;
const GRAVE_FALSE_ALARMS = 0.05;

interface Decline {
  /** The share of the margin that has gone. */
  readonly loss: number;
  /** How often jitter alone would look as much like a decline. */
  readonly chance: number;
}

const NO_DECLINE: Decline = { loss: 0, chance: 1 };

/** Fits the margins to a shape that rises from 0 at the first run to 1 at the last. */
function fit(margins: readonly number[], shape: readonly number[]): Decline {
  const [meanShape, shapeSquares, freedom] = [mean(shape), sumOfSquares(shape), margins.length - 2];
  const fall =
    margins.reduce((sum, margin, run) => sum + margin * (meanShape - (shape[run] ?? 0)), 0) / shapeSquares;
  const atFirst = mean(margins) + fall * meanShape;
  if (fall <= 0 || atFirst <= 0) return NO_DECLINE;
  const unexplained = Math.max(0, sumOfSquares(margins) - fall ** 2 * shapeSquares);
  const scatter = Math.max(Math.sqrt(unexplained / freedom), LEAST_SCATTER * atFirst);
  return {
    // What the newest run has won back is not lost.
    loss: Math.min(fall, atFirst - (margins.at(-1) ?? 0)) / atFirst,
    chance: studentTail((fall * Math.sqrt(shapeSquares)) / scatter, freedom),
  };
}

function declineOf(series: readonly Interval[]): Decline {
  const [first, last] = [series[0], series.at(-1)];
  if (!first || !last || series.length < 2) return NO_DECLINE;
  if (series.length === 2) {
    // Two runs show no scatter, so only the size of the loss can speak, and only beyond their windows.
    const loss = (first.min - last.max) / first.min;
    return first.min > 0 && loss >= LEAST_LOSS_IN_TWO_RUNS ? { loss, chance: 0 } : NO_DECLINE;
  }
  // The middles, so that a bench whose windows widen does not make the unit look slower.
  const margins = series.map(({ min, max }) => (min + max) / 2);
  const steps = series.length - 1;
  let best = fit(
    margins,
    margins.map((_, run) => run / steps),
  );
  for (let from = 1; from <= steps; from++) {
    const { loss, chance } = fit(
      margins,
      margins.map((_, run) => Number(run >= from)),
    );
    if (chance * steps < best.chance) best = { loss, chance: chance * steps };
  }
  return best;
}

/**
 * Says which series of margins, each oldest first, have crept or stepped down by more than their own scatter
 * explains. They are judged together, because among dozens that only jitter one will always look like a trend.
 */
export function whichShrink(family: readonly (readonly Interval[])[]): boolean[] {
  const declines = family.map(declineOf);
  const chances = adjustedChances(declines.map(({ chance }) => chance));
  return declines.map(
    ({ loss }, index) =>
      loss >= LEAST_LOSS && (chances[index] ?? 1) <= (loss >= GRAVE_LOSS ? GRAVE_FALSE_ALARMS : FALSE_ALARMS),
  );
}
