import type { Frame } from './link.ts';
import type { SignalInfo } from './signal.ts';
import type { Value } from './value.ts';
import type { Window } from './window.ts';

/** A signal took this value at some instant in the window, and kept it until its next sample. */
export interface Sample extends Window {
  readonly type: 'sample';
  readonly signal: string;
  readonly value: Value;
}

/** Every change of this source's signals, up to `until`, is in the trace. */
export interface Alive {
  readonly type: 'alive';
  readonly source: string;
  readonly until: number;
  /** Stretches between two looks, as [from, to], that were long enough to hide a short pulse. */
  readonly gaps?: readonly (readonly [number, number])[];
  /** A stretch in which a heartbeat was seen to pause. A stimulus sent then took effect only at its end. */
  readonly pause?: readonly [number, number];
}

export interface FrameRecord extends Omit<Frame, 'kind'> {
  readonly type: 'frame';
  readonly link: string;
}

/** The bench failed. `link` is absent when no link is to blame. */
export interface FaultRecord {
  readonly type: 'fault';
  readonly link?: string;
  readonly at: number;
  readonly cause: string;
}

export type TraceRecord = Sample | Alive | FrameRecord | FaultRecord;

/** What a check must know of a signal to read its samples rightly. */
export interface TracedSignal extends SignalInfo {
  /** For an input: whose `Alive` records vouch for it. */
  readonly source?: string;
  /** A reading may be this far from the truth, either way. */
  readonly accuracy?: number;
  /** Its samples are points on straight lines, not steps. The modelled position is like this. */
  readonly continuous?: boolean;
}

export function describeFault({ link, cause }: FaultRecord): string {
  return link === undefined ? cause : `link ${link}: ${cause}`;
}
