import type { Unit } from './units.ts';
import type { Value, Values } from './value.ts';

/** Seen from the bench: an output is a stimulus that we drive, an input is something that we observe. */
export type Direction = 'input' | 'output';

/**
 * `state` is one of a set of names. `record` is structured, such as a track code. A `message` is an event and
 * not a level: each one counts, even when it repeats the last.
 */
export type SignalType = 'boolean' | 'number' | 'state' | 'record' | 'message';

export interface SignalInfo {
  readonly direction: Direction;
  readonly type: SignalType;
  readonly unit?: Unit;
  readonly meaning?: string;
  /** The usual names of a state. A rig may use others, but one that is nearly one of these is taken for a slip. */
  readonly usualStates?: readonly string[];
  /** Where the safe state leaves this output if the rig does not say. Without one it is left alone. */
  readonly rest?: Value;
  /** For a value that is structured in the trace and bytes on the wire. Neither way may throw on bad bytes. */
  readonly codec?: { encode(value: Value): Value; decode(raw: Value): Value };
  /** Why no rig may drive this value at a unit with these traits. */
  readonly forbids?: (value: Value, traits: Values) => string | undefined;
  /** How a report words a change to each value. `*` stands for any other, with `{}` for the value. */
  readonly says?: Readonly<Record<string, string>>;
}

export type Vocabulary = Readonly<Record<string, SignalInfo>>;
