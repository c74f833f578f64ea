import { Subject } from 'rxjs';
import type { Fault } from '../../../harness/signals/link.ts';
import type { Clock } from '../../../harness/time/clock.ts';
import type { Arrival, CanBus } from '../bus.ts';
import { isRoutine } from '../error-frame.ts';
import { type CanFrame, frameKey, idText } from '../frame.ts';
import { type Kernel, LINUX } from './kernel.ts';
import type { RawChannel } from './library.ts';
import { Listener } from './listener.ts';

interface Echo {
  readonly frame: CanFrame;
  confirm(): void;
}

function takeEcho(echoes: Echo[], heard: CanFrame): Echo | undefined {
  const index = echoes.findIndex(
    ({ frame }) => frameKey(frame) === frameKey(heard) && frame.data.equals(heard.data),
  );
  return index < 0 ? undefined : echoes.splice(index, 1)[0];
}

/**
 * Sends on one socket and listens on another. The kernel shows a frame to other sockets once the driver has
 * sent it on the bus, so that echo confirms it.
 */
export class SocketCanBus implements CanBus {
  readonly events$ = new Subject<Arrival | Fault>();
  readonly endpoint: string;
  readonly unconfirmed = 'the send queue is stuck, or no other node acknowledges it';
  private listener: Listener | undefined;
  private sender: RawChannel | undefined;
  private heardError = false;
  private readonly awaited: Echo[] = [];
  /** Frames that were given up on may still leave the kernel's queue. Their echoes are not another node's. */
  private readonly abandoned: Echo[] = [];

  constructor(
    private readonly name: string,
    private readonly clock: Clock,
    private readonly kernel: Kernel = LINUX,
  ) {
    this.endpoint = `can:${name}`;
  }

  get isOpen(): boolean {
    return this.listener?.isRunning ?? false;
  }

  async open(): Promise<void> {
    const trouble = this.kernel.trouble(this.name, false);
    if (trouble) throw new Error(trouble);
    // A socket stays deaf, or keeps an error for its next send, after its interface has been down.
    if (!this.isOpen)
      this.listener = new Listener(this.name, this.kernel, this.clock, (event) => this.receive(event));
    this.sender = this.kernel.openSocket(this.name);
    this.abandoned.push(...this.awaited.splice(0));
  }

  send(frame: CanFrame): Promise<void> {
    const refusal = this.transmit(frame);
    if (refusal) return Promise.reject(new Error(`frame ${idText(frame)} was not sent: ${refusal}`));
    return new Promise((confirm) => this.awaited.push({ frame, confirm }));
  }

  async close(): Promise<void> {
    this.sender = undefined;
    // The library may still be inside the listener that led to this call.
    await new Promise(setImmediate);
    this.listener?.stop();
  }

  /** Hands the frame to the kernel, or says why not. */
  private transmit({ id, extended: ext, data, fd }: CanFrame): string | undefined {
    // Some drivers leave the echo to the kernel, which gives one even while they are bus-off.
    const trouble = this.heardError ? this.kernel.trouble(this.name, false) : undefined;
    if (trouble) return trouble;
    const sent = fd
      ? this.sender?.sendFD({ id, ext, data, fd_brs: fd.bitRateSwitch })
      : this.sender?.send({ id, ext, data });
    if ((sent ?? -1) >= 0) return undefined;
    return this.kernel.trouble(this.name, fd !== undefined) ?? `the send queue of ${this.name} is full`;
  }

  private receive(event: Arrival | Fault): void {
    this.heardError ||= event.kind === 'arrival' && event.frame.kind === 'error' && !isRoutine(event.frame);
    if (event.kind === 'fault' || event.frame.kind !== 'data') return this.events$.next(event);
    const echo = takeEcho(this.awaited, event.frame) ?? takeEcho(this.abandoned, event.frame);
    if (echo) echo.confirm();
    else this.events$.next(event);
  }
}
