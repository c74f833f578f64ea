import { z } from 'zod';
import type { LimitChoice } from '../../harness/checks/check.ts';
import type { Interval } from '../../harness/signals/window.ts';
import type { Spec } from '../../harness/spec/spec.ts';

/** The spec's formula for the timeout. */
export class Timing {
  /** The warning that the timeout starts. */
  readonly starts: 'sound' | 'light';
  private readonly takesSpeedAtReset: boolean;
  private readonly mphSeconds: number;
  private readonly thresholdMph: number;
  private readonly slowSeconds: number;

  constructor(spec: Spec) {
    const requirement = spec.requirement('ALR-01');
    this.starts = requirement.table('timeoutStarts', z.enum(['sound', 'light']));
    this.takesSpeedAtReset = requirement.table('speedTaken', z.enum(['at-reset', 'any-time'])) === 'at-reset';
    this.mphSeconds = requirement.table('mphSeconds', z.number().positive());
    this.thresholdMph = requirement.figure('threshold', 'mph');
    this.slowSeconds = requirement.figure('slowTimeout', 's');
  }

  secondsAt(mph: number): number {
    return mph < this.thresholdMph || mph === 0 ? this.slowSeconds : this.mphSeconds / mph;
  }

  /** The timeouts that the formula allows, for a speed that moves from what it was at the reset. */
  allowed(resetMph: number, laterMph = resetMph): Interval {
    const speeds = this.takesSpeedAtReset ? [resetMph] : [resetMph, laterMph];
    // The formula need not meet the slow timeout at the threshold, so the longest may lie between.
    if (Math.min(...speeds) < this.thresholdMph && this.thresholdMph < Math.max(...speeds))
      speeds.push(this.thresholdMph);
    const timeouts = speeds.map((mph) => this.secondsAt(mph));
    return { min: Math.min(...timeouts), max: Math.max(...timeouts) };
  }

  /** The same, with the requirement's tolerance about it. */
  limit(resetMph: number, laterMph?: number): LimitChoice {
    return { name: 'tolerance', around: this.allowed(resetMph, laterMph) };
  }
}
