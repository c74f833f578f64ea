export interface Receiver {
  bytes(bytes: Buffer): void;
  /** The connection ended without our asking. */
  lost(cause: string): void;
}

/** An open socket or serial port. */
export interface Connection {
  /** Settles when the system has taken the bytes. */
  write(bytes: Buffer): Promise<void>;
  /** Calls back once all that the system held at this call has gone to the receiver. Call it from a timer. */
  drain(done: () => void): void;
  /** Always settles. */
  close(): Promise<void>;
}

/** Somewhere to connect to. */
export interface Transport {
  /** As the user wrote it, for messages. */
  readonly name: string;
  /** The same however it was written, for locks. */
  readonly endpoint: string;
  connect(receiver: Receiver): Promise<Connection>;
}
