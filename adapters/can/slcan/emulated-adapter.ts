import type { Duplex } from 'node:stream';
import { Subject } from 'rxjs';
import type { Clock } from '../../../harness/time/clock.ts';
import type { Arrival, CanBus } from '../bus.ts';
import type { CanFrame } from '../frame.ts';
import { BELL, lineSplitter, parseSlcanFrame, slcanLine } from './lines.ts';

/** The far end of an SLCAN link: an adapter to the host on its socket, and the bus to emulated equipment. */
export class EmulatedAdapter implements CanBus {
  readonly events$ = new Subject<Arrival>();
  readonly endpoint = 'emulated-slcan';
  readonly unconfirmed = 'the emulated adapter has stopped';
  readonly isOpen = true;
  private host: Duplex | undefined;
  private channelIsOpen = false;

  constructor(private readonly clock: Clock) {}

  /** Serves a new host, in place of the last. */
  attach(host: Duplex): void {
    this.host?.destroy();
    this.host = host;
    this.channelIsOpen = false;
    const split = lineSplitter();
    // A host that goes away is no trouble to an adapter.
    host.on('error', () => host.destroy());
    host.on('data', (bytes: Buffer) => {
      const nowMs = this.clock.now();
      for (const { text } of split({ bytes, earliest: nowMs, latest: nowMs })) {
        const frame = this.channelIsOpen ? parseSlcanFrame(text) : undefined;
        host.write(frame ? `${frame.extended ? 'Z' : 'z'}\r` : this.answer(text));
        if (frame) this.events$.next({ kind: 'arrival', frame, earliest: nowMs, latest: nowMs });
      }
    });
  }

  async open(): Promise<void> {}

  /** As on a real bus, a frame is lost to a host whose channel is closed, and its sender never knows. */
  async send(frame: CanFrame): Promise<void> {
    if (this.channelIsOpen && this.host?.writable) this.host.write(slcanLine(frame));
  }

  async close(): Promise<void> {
    this.host?.destroy();
  }

  private answer(command: string): string {
    if (command === (this.channelIsOpen ? 'C' : 'O')) {
      this.channelIsOpen = !this.channelIsOpen;
      return '\r';
    }
    if (this.channelIsOpen) return command === 'F' ? 'F00\r' : BELL;
    return /^S[0-8]$/.test(command) ? '\r' : BELL;
  }
}
