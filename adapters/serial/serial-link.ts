import { defer, filter, firstValueFrom, type Observable, Subject, type Subscription } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Frame, Link, LinkEvent } from '../../harness/signals/link.ts';
import type { Values } from '../../harness/signals/value.ts';
import type { ByteStream } from './byte-stream.ts';
import { byDeadline } from './deadline.ts';
import { type Arrival, frameReader } from './frame-reader.ts';
import { encodeFrames, type SerialProtocol } from './protocol.ts';
import { SerialInputs } from './serial-inputs.ts';
import { begins } from './slots.ts';

const MOST_DAMAGE_KEPT_BYTES = 256;

/** Frames on a serial port or a socket. It reports inputs until the first fault, and writes after it too. */
export class SerialLink implements Link {
  readonly events$ = new Subject<LinkEvent>();
  readonly endpoints: readonly string[];
  private readonly inputs: SerialInputs;
  private readonly expectsLife: boolean;
  private readonly life$ = new Subject<void>();
  /** One for each frame not yet confirmed. One that timed out stays, so that its late ack confirms no other. */
  private acks: (() => void)[] = [];
  private readFrames: ReturnType<typeof frameReader>;
  private inStep = false;
  private heardAtMs = 0;
  private pingedAtMs: number | undefined;
  private watching: Subscription | undefined;
  private state: 'sound' | 'faulted' | 'closed' = 'sound';

  constructor(
    private readonly stream: ByteStream,
    private readonly protocol: SerialProtocol,
  ) {
    this.endpoints = [stream.transport.endpoint];
    this.inputs = new SerialInputs(protocol);
    this.expectsLife = protocol.inputs.length > 0 || protocol.alive !== undefined;
    this.readFrames = frameReader(protocol.framing);
    stream.chunks$.subscribe((chunk) => this.readFrames(chunk).forEach((arrival) => this.receive(arrival)));
    stream.faults$.subscribe((cause) => {
      if (!stream.isOpen) [this.acks, this.readFrames] = [[], frameReader(protocol.framing)];
      this.fail(cause);
    });
  }

  sourceOf(signal: string): string {
    const slot = this.protocol.inputs.find((input) => input.signal === signal);
    if (!slot) throw new Error(`${signal} is not an input of this link`);
    return this.inputs.sourceOf(slot);
  }

  /** Resolves once the equipment has shown life and given every level. */
  async open(): Promise<void> {
    const { clock, timeoutMs } = this.stream.settings;
    await this.stream.open();
    if (!this.expectsLife) return;
    const ready = firstValueFrom(this.life$.pipe(filter(() => this.inputs.unheard().length === 0)));
    // We may have come in half way through a cycle.
    const waitMs = 2 * timeoutMs;
    const cause = (): string =>
      `${this.stream.transport.name} sent ${this.inStep ? 'nothing' : 'no sound frame'} for ` +
      `${this.inputs.unheard().join(', ') || 'proof of life'} within ${waitMs} ms`;
    let isReady = false;
    if (this.state === 'sound')
      this.watching = clock.ticks(this.protocol.pollMs).subscribe(() => {
        if (isReady) this.checkLife();
        if (this.pingedAtMs === undefined) this.ping();
      });
    await byDeadline(ready, clock, clock.now() + waitMs, cause).catch((error: unknown) => {
      this.watching?.unsubscribe();
      throw error;
    });
    isReady = true;
  }

  write(values: Values): Observable<void> {
    return defer(() => {
      const { clock, timeoutMs } = this.stream.settings;
      const frames = encodeFrames(this.protocol, this.protocol.outputs, values);
      const cause = (): string => `${Object.keys(values).join(', ')} not confirmed within ${timeoutMs} ms`;
      const deadlineMs = clock.now() + timeoutMs;
      return byDeadline(this.deliver(frames, deadlineMs), clock, deadlineMs, cause);
    });
  }

  close(): Promise<void> {
    this.state = 'closed';
    this.watching?.unsubscribe();
    return this.stream.close();
  }

  private async deliver(frames: readonly Buffer[], deadlineMs: number): Promise<void> {
    const { clock } = this.stream.settings;
    if (this.state === 'closed') throw new Error('the link is closed');
    if (!this.stream.isOpen) await this.stream.open();
    if (clock.now() >= deadlineMs) throw new Error('could not connect again in time');
    const sentAtMs = clock.now();
    const written = this.stream.write(Buffer.concat(frames));
    for (const frame of frames) this.record('sent', frame, sentAtMs);
    if (this.protocol.ack) {
      await Promise.all([written, ...frames.map(() => new Promise<void>((done) => this.acks.push(done)))]);
      return;
    }
    await written;
    if (this.state === 'sound' || !this.expectsLife) return;
    // After a fault, sending is no sign that anybody is there.
    this.ping();
    await firstValueFrom(this.life$);
  }

  private ping(): void {
    const { ping, framing } = this.protocol;
    if (!ping) return;
    this.pingedAtMs = this.stream.settings.clock.now();
    this.stream.write(framing.wrap(ping)).catch((error: unknown) => this.fail(messageOf(error)));
  }

  private checkLife(): void {
    const { timeoutMs } = this.stream.settings;
    const sinceMs = this.stream.drainedAtMs - timeoutMs;
    if ((this.pingedAtMs ?? Infinity) < sinceMs) this.fail(`no answer to ping within ${timeoutMs} ms`);
    else if (this.heardAtMs < sinceMs)
      this.fail(`no sound frame that the rig names came for ${timeoutMs} ms`);
  }

  private receive(arrival: Arrival): void {
    const { payload, wire, latest } = arrival;
    const { ack, alive, ping, inputs, hasChecksum, reports } = this.protocol;
    if (!payload) return this.receiveDamage(arrival);
    // With no checksum, the tail of a frame that began before we listened looks like a whole one.
    const mayBeTail = !this.inStep && !hasChecksum && reports === 'cyclic' && !ping;
    this.inStep = true;
    if (ping?.equals(payload)) return;
    if (begins(payload, ack)) {
      this.record('received', wire, latest);
      return this.acks.shift()?.();
    }
    const isAlive = begins(payload, alive);
    const slot = inputs.find(({ prefix }) => begins(payload, prefix));
    if (!isAlive && (!slot || (mayBeTail && slot.type !== 'message'))) return;
    try {
      const { readings, isNews } = this.inputs.read(payload, arrival, this.pingedAtMs);
      if (isNews) this.record('received', wire, latest);
      if (this.state === 'sound') for (const reading of readings) this.events$.next(reading);
    } catch (error) {
      this.record('received', wire, latest);
      this.fail(messageOf(error));
    }
    if (isAlive) this.pingedAtMs = undefined;
    this.heardAtMs = latest;
    this.life$.next();
  }

  private receiveDamage({ wire, damage, latest }: Arrival): void {
    if (this.state !== 'sound') return;
    this.record('received', wire.subarray(0, MOST_DAMAGE_KEPT_BYTES), latest);
    if (!this.protocol.framing.recovers)
      this.fail(`a frame came damaged (${damage}), and we are out of step`);
    else if (this.inStep && this.inputs.carriesEvents)
      this.fail(`a frame came damaged (${damage}), so a message or a change may be lost`);
  }

  private record(direction: Frame['direction'], bytes: Buffer, at: number): void {
    const { protocol } = this.protocol.framing;
    this.events$.next({ kind: 'frame', at, direction, protocol, data: bytes.toString('hex') });
  }

  private fail(cause: string): void {
    if (this.state !== 'sound') return;
    this.state = 'faulted';
    this.watching?.unsubscribe();
    this.events$.next({ kind: 'fault', cause });
  }
}
