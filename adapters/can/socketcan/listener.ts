import type { Fault } from '../../../harness/signals/link.ts';
import type { Clock } from '../../../harness/time/clock.ts';
import type { Arrival } from '../bus.ts';
import { type CanFrame, CLASSIC_BYTES } from '../frame.ts';
import type { Kernel } from './kernel.ts';
import type { RawChannel, RawMessage } from './library.ts';
import { StampReader } from './stamps.ts';

function frameOf({ id, data, ext = false, rtr, err }: RawMessage): CanFrame {
  const kind = err ? 'error' : rtr ? 'remote' : 'data';
  // The library drops the FD flags, so only its length shows a frame to be FD.
  return {
    id,
    extended: ext,
    kind,
    data,
    ...(data.length > CLASSIC_BYTES && { fd: { bitRateSwitch: false } }),
  };
}

/** One receiving socket, from its start until it stops. It cannot be started again. */
export class Listener {
  private running = true;
  private readonly socket: RawChannel;
  private readonly stamps: StampReader;
  private stampsAreOn = false;
  /** When each of the last frames was read: as many as the socket can hold. */
  private readonly readAtMs: Float64Array;
  private count = 0;

  constructor(
    private readonly name: string,
    kernel: Kernel,
    private readonly clock: Clock,
    private readonly emit: (event: Arrival | Fault) => void,
  ) {
    this.stamps = new StampReader(clock, kernel.wallClockMs);
    this.readAtMs = new Float64Array(kernel.receiveQueueFrames()).fill(-Infinity);
    this.socket = kernel.openSocket(name);
    this.socket.addListener('onMessage', (message) => this.receive(message));
    this.socket.addListener('onStopped', () => {
      if (!this.running) return;
      this.running = false;
      emit({ kind: 'fault', cause: `${name} went down or was unplugged` });
    });
    this.socket.start();
  }

  get isRunning(): boolean {
    return this.running;
  }

  stop(): void {
    if (!this.running) return;
    this.running = false;
    this.socket.stop();
  }

  private receive(message: RawMessage): void {
    const { ts_sec: seconds, ts_usec: microseconds = 0 } = message;
    // The kernel starts stamping when first asked. For frames that were queued by then, it gives the present time.
    if (this.count === 0) setImmediate(() => (this.stampsAreOn = true));
    const stamped = this.stampsAreOn && seconds !== undefined;
    const window = this.stamps.windowOf(stamped ? (seconds >>> 0) * 1000 + microseconds / 1000 : undefined);
    this.watchBacklog(window.latest);
    this.emit({ kind: 'arrival', frame: frameOf(message), ...window });
  }

  /** A full socket drops frames without a word, so one that was nearly full must count as a loss. */
  private watchBacklog(arrivedMs: number): void {
    const slot = this.count++ % this.readAtMs.length;
    const wasFull = arrivedMs < (this.readAtMs[slot] ?? -Infinity);
    if (wasFull) this.readAtMs.fill(-Infinity);
    this.readAtMs[slot] = this.clock.now();
    if (!wasFull) return;
    this.emit({
      kind: 'fault',
      cause:
        `cabbench fell ${this.readAtMs.length} frames behind ${this.name}, so frames may have been lost. ` +
        'Raise net.core.rmem_default with sysctl',
    });
  }
}
