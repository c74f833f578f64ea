import type { Observable } from 'rxjs';
import type { Value, Values } from './value.ts';
import type { Window } from './window.ts';

/**
 * These inputs held these values at some instant inside the window. For a poll that runs from just before the
 * request to the reply's arrival. The bench makes change windows and proof of life from successive readings,
 * so a link reports every reading, changed or not. A `message` value is one event inside the window.
 */
export interface Reading extends Window {
  readonly kind: 'reading';
  /** Which of the link's sources this shows to be alive. See `Link.sourceOf`. */
  readonly source: string;
  readonly values: Values;
  /** Only from equipment that reports every change by itself: the source had not changed up to this instant. */
  readonly unchangedUntil?: number;
}

/** Raw traffic, for the journal. */
export interface Frame {
  readonly kind: 'frame';
  readonly at: number;
  readonly direction: 'sent' | 'received';
  readonly protocol: string;
  /** CAN in candump's form (`123#DEADBEEF`), anything else as hex. */
  readonly data: string;
}

/** The link can no longer be trusted. The run ends as a bench error; the bench adds the link's name. */
export interface Fault {
  readonly kind: 'fault';
  readonly cause: string;
}

export type LinkEvent = Reading | Frame | Fault;

/** One connection. Values are raw and keyed by signal name; the rig applies scaling, inversion and maps. */
export interface Link {
  /** Never errors or completes: trouble is a `Fault`. */
  readonly events$: Observable<LinkEvent>;
  /** The devices and addresses that it occupies, such as `tcp:127.0.0.1:502`. One run at a time may hold each. */
  readonly endpoints: readonly string[];
  /** Names the request or cyclic frame that carries an input. Each source must keep proving that it is alive. */
  sourceOf(signal: string): string;
  /** Every name that a state can have, where the link has a table of its own. */
  statesOf?(signal: string): readonly string[] | undefined;
  /** Why it cannot carry this raw value. A test that needs it is not run. */
  refuses?(signal: string, value: Value): string | undefined;
  /** Starts reading. It sends no output until the first `write`. */
  open(): Promise<void>;
  /**
   * Drives outputs together, then emits once and completes when delivery is confirmed. It must end, one way or
   * the other, within the link's timeout. Writes take effect in order. After a fault it still tries, reconnecting
   * if it must, because the safe state goes this way.
   */
  write(values: Values): Observable<void>;
  /** What the equipment says these outputs are now. It leaves out those that it cannot read. */
  readBack?(signals: readonly string[]): Promise<Values>;
  /** Always settles, and leaves nothing that keeps the process alive. */
  close(): Promise<void>;
}
