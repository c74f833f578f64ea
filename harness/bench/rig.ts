import type { Observable } from 'rxjs';
import type { Link } from '../signals/link.ts';
import type { TracedSignal } from '../signals/records.ts';
import type { Value, Values } from '../signals/value.ts';
import type { Window } from '../signals/window.ts';
import type { Clock } from '../time/clock.ts';

/** An input that keeps changing while the equipment behind a link is working. */
export interface Heartbeat {
  readonly signal: string;
  /** How often it changes. Replies are trusted for this long after a change. */
  readonly periodMs: number;
  readonly timeoutMs: number;
  /** The sources that it vouches for. */
  readonly sources: readonly string[];
}

/** A link whose values are already in the signals' own types and units. */
export interface RigLink {
  readonly name: string;
  readonly link: Link;
  readonly timeoutMs: number;
  /** How old a reading may be when the link takes it. */
  readonly inputLatencyMs: number;
  /** How long after its confirmation a write may take effect. */
  readonly outputLatencyMs: number;
  readonly heartbeats: readonly Heartbeat[];
}

/** What a binding drives its signal through. */
export interface BindingOutputs {
  drive(values: Values): Observable<Window>;
  /** Ends the run as a bench error. */
  fault(cause: string): void;
}

export interface Port extends TracedSignal {
  readonly link: string;
  /** The smallest change that the equipment can hold, for comparing a read-back. */
  readonly step?: number;
  /** False for an output that does not keep its value, such as a coil that clears itself. */
  readonly readBack?: boolean;
  /** Every value that a state can take, where the rig lists them. */
  readonly states?: readonly string[];
  /** Why this rig cannot or may not drive that value. The test is then not run. */
  refuses?(value: Value): string | undefined;
  /** For an output made from other outputs. Emits once, with the window in which the value took effect. */
  drive?(value: Value, outputs: BindingOutputs): Observable<Window>;
}

export interface UnitIdentity {
  readonly make?: string;
  readonly model?: string;
  readonly serial?: string;
  readonly firmware?: string;
  /** What plans need to know of it, such as `aspects: 4`. */
  readonly traits: Values;
}

export interface Calibration {
  readonly instrument: string;
  readonly serial?: string;
  readonly certificate?: string;
  /** ISO dates. */
  readonly date?: string;
  readonly due: string;
}

/** A loaded rig file. Nothing is open yet. */
export interface Rig {
  readonly name: string;
  readonly file: { readonly path: string; readonly text: string };
  readonly unit: UnitIdentity;
  /** The unit is one of our emulators, so a pass says nothing of real equipment. */
  readonly emulated: boolean;
  readonly calibration: readonly Calibration[];
  readonly clock: Clock;
  readonly links: readonly RigLink[];
  readonly ports: ReadonlyMap<string, Port>;
  /** In order; the values of one step are driven together. */
  readonly safeState: readonly Values[];
  /** An output that we toggle for as long as we are alive. */
  readonly watchdog?: { readonly signal: string; readonly periodMs: number };
}
