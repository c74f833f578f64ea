/** The bits of a signal that lie in one byte. */
export interface BitRun {
  readonly byte: number;
  /** The position of the run's lowest bit. */
  readonly shift: number;
  readonly bits: number;
}

export interface Multiplexing {
  readonly by: DbcSignal;
  /** The multiplexer's raw values under which the signal is present. Both ends count. */
  readonly ranges: (readonly [number, number])[];
}

export interface DbcSignal {
  name: string;
  readonly line: number;
  readonly bits: number;
  /** Most significant first, whatever the byte order. */
  readonly runs: readonly BitRun[];
  encoding: 'unsigned' | 'signed' | 'float';
  readonly factor: number;
  readonly offset: number;
  /** Physical. Absent where the file says `[0|0]`. */
  readonly range?: { readonly min: number; readonly max: number };
  readonly unit: string;
  /** The value table, by raw value. */
  names: ReadonlyMap<number, string>;
  startRaw: number;
  multiplexing?: Multiplexing;
}

export interface DbcMessage {
  name: string;
  readonly line: number;
  readonly id: number;
  readonly extended: boolean;
  readonly bytes: number;
  readonly transmitter: string;
  readonly signals: DbcSignal[];
  fd?: { readonly bitRateSwitch: boolean };
  cycleMs?: number;
  /** Why the message cannot be used. Vendors' files often have a few such, which must not spoil the rest. */
  trouble?: string;
}

export interface Database {
  readonly path: string;
  readonly messages: readonly DbcMessage[];
  /** By `frameKey`. */
  readonly byKey: ReadonlyMap<number, DbcMessage>;
}
