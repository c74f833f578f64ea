import type { Verdict } from '../checks/verdict.ts';

/** Ends a test before its body does. */
export class Halt extends Error {
  constructor(
    /** `check` when a recorded check already says why. */
    readonly ending: Exclude<Verdict, 'pass'> | 'check',
    reason: string,
  ) {
    super(reason);
  }
}
