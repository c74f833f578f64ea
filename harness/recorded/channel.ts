import { describeChange } from '../checks/wording.ts';
import type { Sample, TracedSignal } from '../signals/records.ts';
import type { Moment } from '../signals/window.ts';

/** Kept however old they are, so that a rule can count from a change of long ago. */
const LEAST_KEPT = 32;

export type Level = boolean | number | string;

/** One signal of a recorded trace, as it stands at the row that is being read. */
export class Channel {
  readonly samples: Sample[] = [];
  /** Undefined until a row has given it, and for ever if the trace has no such column. */
  value: Level | undefined;
  /** Its value before this row. */
  before: Level | undefined;
  /** The time of the last row that gave it. */
  knownUntil = -Infinity;

  /** `info` is absent if the trace has no such column. */
  constructor(
    readonly name: string,
    readonly info?: TracedSignal,
  ) {}

  get changed(): boolean {
    return this.value !== this.before && this.before !== undefined;
  }

  get rose(): boolean {
    return this.value === true && this.before === false;
  }

  get fell(): boolean {
    return this.value === false && this.before === true;
  }

  /** NaN if it has no value, which fails every comparison. */
  get number(): number {
    return typeof this.value === 'number' ? this.value : NaN;
  }

  /** When it took its present value. */
  moment(): Moment {
    const { earliest = NaN, latest = NaN } = this.samples.at(-1) ?? {};
    return { earliest, latest, what: describeChange(this.name, this.value ?? '', this.info) };
  }

  take(value: Level, earliest: number, latest: number): void {
    this.samples.push({ type: 'sample', signal: this.name, value, earliest, latest });
    this.value = value;
  }

  /** The sample that was in force at that instant stays. */
  forgetBefore(instantMs: number): void {
    const inForce = this.samples.findLastIndex(({ latest }) => latest <= instantMs);
    this.samples.splice(0, Math.max(0, Math.min(inForce, this.samples.length - LEAST_KEPT)));
  }
}
