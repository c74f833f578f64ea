import { Subject, type Subscription } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Window } from '../../harness/signals/window.ts';
import type { Clock } from '../../harness/time/clock.ts';
import type { Connection, Transport } from './connection.ts';
import { byDeadline, sleepUntil } from './deadline.ts';

/** Bytes that were all sent inside the window. What a USB adapter or a network adds is the rig's `latency`. */
export interface Chunk extends Window {
  readonly bytes: Buffer;
}

export interface StreamSettings {
  readonly clock: Clock;
  readonly timeoutMs: number;
  /** A byte's time on the wire, or 0 where there is no baud rate. */
  readonly byteMs: number;
  /** How often to make sure that no bytes are waiting. It sets the width of a chunk's window. */
  readonly drainEveryMs: number;
}

/** A serial port or a socket that says when its bytes came, and can be opened again after it is lost. */
export class ByteStream {
  readonly chunks$ = new Subject<Chunk>();
  /** The connection was lost, or our own process stalled for longer than the timeout. */
  readonly faults$ = new Subject<string>();
  /** Every byte that came before this instant has been emitted. */
  drainedAtMs = 0;
  private connection: Connection | undefined;
  private opening: Promise<void> | undefined;
  private closing: Promise<unknown> = Promise.resolve();
  private watching: Subscription | undefined;
  private wireFreeAtMs = 0;

  constructor(
    readonly transport: Transport,
    readonly settings: StreamSettings,
  ) {}

  get isOpen(): boolean {
    return this.connection !== undefined;
  }

  /** Connects, unless it is connected already. */
  async open(): Promise<void> {
    if (this.isOpen) return;
    await (this.opening ??= this.connect().finally(() => (this.opening = undefined)));
  }

  /**
   * Sends at once, and resolves when the last byte has had time to leave. It fails if the stream is not open, or
   * if that would take longer than the timeout.
   */
  async write(bytes: Buffer): Promise<void> {
    const { clock, timeoutMs, byteMs } = this.settings;
    const startMs = clock.now();
    const wireMs = Math.max(0, this.wireFreeAtMs - startMs) + bytes.length * byteMs;
    if (wireMs > timeoutMs)
      throw new Error(
        `sending ${bytes.length} bytes would take ${Math.ceil(wireMs)} ms at this baud rate, and the timeout is ${timeoutMs} ms`,
      );
    const taken = this.send(bytes);
    const leftAtMs = Math.max(this.wireFreeAtMs, clock.now()) + bytes.length * byteMs;
    this.wireFreeAtMs = leftAtMs;
    const cause = (): string => `${this.transport.name} took no data for ${timeoutMs} ms`;
    await byDeadline(taken, clock, startMs + timeoutMs, cause);
    if (clock.now() < leftAtMs) await sleepUntil(clock, leftAtMs);
  }

  /** Like `write`, for a caller that waits for a reply and keeps its own deadline. */
  send(bytes: Buffer): Promise<void> {
    return this.connection?.write(bytes) ?? Promise.reject(new Error(`${this.transport.name} is not open`));
  }

  /** Always settles. */
  async close(): Promise<void> {
    if (this.opening) await this.opening.catch(() => undefined);
    this.release();
    await this.closing;
  }

  private release(): void {
    this.watching?.unsubscribe();
    const { connection } = this;
    this.connection = undefined;
    if (connection) this.closing = connection.close();
  }

  private async connect(): Promise<void> {
    const { clock, byteMs } = this.settings;
    const { name } = this.transport;
    await this.closing;
    this.drainedAtMs = clock.now();
    const connection: Connection = await this.transport
      .connect({
        bytes: (bytes) => {
          // A receiver may hold bytes back until a burst ends, so all of them can predate the last drain.
          const earliest = this.drainedAtMs - bytes.length * byteMs;
          if (this.connection === connection) this.chunks$.next({ bytes, earliest, latest: clock.now() });
        },
        lost: (cause) => {
          if (this.connection !== connection) return;
          this.release();
          this.faults$.next(`${name}: ${cause}`);
        },
      })
      .catch((error: unknown) => {
        throw new Error(`cannot open ${name}: ${messageOf(error)}`);
      });
    this.connection = connection;
    this.watch(connection);
  }

  /** Bytes wait in the kernel while our event loop is busy, so only a drain shows that none had come yet. */
  private watch(connection: Connection): void {
    const { clock, timeoutMs, drainEveryMs } = this.settings;
    let lastMs = clock.now();
    this.watching = clock.ticks(drainEveryMs).subscribe(() => {
      const nowMs = clock.now();
      const gapMs = nowMs - lastMs;
      lastMs = nowMs;
      if (gapMs > timeoutMs + drainEveryMs)
        this.faults$.next(
          `cabbench itself stalled for ${Math.round(gapMs)} ms, and watched nothing meanwhile`,
        );
      connection.drain(() => (this.drainedAtMs = nowMs));
    });
  }
}
