import { exhaustMap, Subject, type Subscription } from 'rxjs';
import { messageOf } from '../../../harness/input/input-error.ts';
import type { Fault } from '../../../harness/signals/link.ts';
import type { ByteStream } from '../../serial/byte-stream.ts';
import { sleepUntil, TimeoutError } from '../../serial/deadline.ts';
import type { Arrival, CanBus } from '../bus.ts';
import { type CanFrame, idText } from '../frame.ts';
import { Conversation } from './conversation.ts';
import { BELL, BITRATES, type Line, lineSplitter, parseSlcanFrame, slcanLine } from './lines.ts';
import { complaintsIn, STATUS_REPLY } from './status.ts';

const STATUS_EVERY_MS = 200;
/** Time for the adapter's queues to empty. */
const SETTLE_MS = 20;
const ACCEPTED = /^[zZ]?$/;
/** What another host says when it stands where an adapter would, as python-can does on a null-modem cable. */
const HOST_COMMAND = /^(?:[COLVNF]|[SYZ]\d)$/;

export interface SlcanSettings {
  /** Without one the adapter keeps its own. */
  readonly bitrate?: number;
  readonly acknowledges: boolean;
}

/** A CAN adapter that speaks Lawicel's ASCII protocol. */
export class SlcanBus implements CanBus {
  readonly events$ = new Subject<Arrival | Fault>();
  readonly endpoint: string;
  readonly unconfirmed = 'the adapter does not answer';
  private readonly conversation: Conversation;
  private split = lineSplitter();
  /** While closed, what comes is left over from before. While joining, it may be the tail of a line. */
  private state: 'closed' | 'joining' | 'open' = 'closed';
  private givesStatus: boolean | undefined;
  private polling: Subscription | undefined;
  private opening: Promise<void> | undefined;

  constructor(
    private readonly stream: ByteStream,
    private readonly settings: SlcanSettings,
  ) {
    this.endpoint = stream.transport.endpoint;
    this.conversation = new Conversation(stream, settings.acknowledges);
    stream.chunks$.subscribe((chunk) => this.split(chunk).forEach((line) => this.receive(line)));
    stream.faults$.subscribe((cause) => this.fault(cause, { closes: !stream.isOpen }));
  }

  get isOpen(): boolean {
    return this.state !== 'closed';
  }

  open(): Promise<void> {
    return (this.opening ??= this.setUp().finally(() => (this.opening = undefined)));
  }

  async send(frame: CanFrame): Promise<void> {
    if (ACCEPTED.test(await this.conversation.ask(slcanLine(frame)))) return;
    const causes = ['its send queue is full', 'it is off the bus', ...(frame.fd ? ['it lacks CAN FD'] : [])];
    throw new Error(`the adapter refused frame ${idText(frame)}: ${causes.join(', or ')}`);
  }

  async close(): Promise<void> {
    await this.opening?.catch(() => undefined);
    this.leave('the link was closed');
    // `C` drops the frames that the adapter has taken and not yet sent, and those are the safe state's.
    if (this.stream.isOpen) await this.settle();
    await this.stream.write(Buffer.from('C\r')).catch(() => undefined);
    await this.stream.close();
  }

  private async setUp(): Promise<void> {
    const { bitrate, acknowledges } = this.settings;
    this.leave('the adapter was set up again');
    if (!this.stream.isOpen) this.split = lineSplitter();
    await this.stream.open();
    // The first may be spoilt by half a command that the adapter still holds. A closed channel refuses both.
    await this.conversation.command(
      'C',
      '. Check the baud rate. If its firmware never answers, add "acknowledges: no"',
    );
    await this.settle();
    await this.conversation.command('C');
    if (bitrate !== undefined) await this.demand(`S${BITRATES.indexOf(bitrate)}`, 'this bitrate');
    this.state = 'joining';
    await this.demand('O', `to open its channel${bitrate === undefined ? '. Give the link a bitrate' : ''}`);
    this.givesStatus ??= acknowledges && (await this.probeStatus());
    if (this.givesStatus) this.pollStatus();
  }

  private async demand(command: string, what: string): Promise<void> {
    if (!ACCEPTED.test(await this.conversation.command(command)))
      throw new Error(`the adapter on ${this.stream.transport.name} refused ${what}`);
  }

  /** This also clears flags from before our time. */
  private async probeStatus(): Promise<boolean> {
    try {
      return STATUS_REPLY.test(await this.conversation.command('F'));
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error;
      this.conversation.abandon('the adapter gives no status');
      return false;
    }
  }

  private pollStatus(): void {
    this.polling = this.stream.settings.clock
      .ticks(STATUS_EVERY_MS)
      .pipe(exhaustMap(() => this.conversation.command('F')))
      .subscribe({
        next: (reply) =>
          this.report(complaintsIn(reply) ?? ['a closed channel, as after bus-off or a reset']),
        error: (error: unknown) => this.fault(messageOf(error), { closes: true }),
      });
  }

  private receive({ text, earliest, latest }: Line): void {
    const { state } = this;
    if (state === 'joining') this.state = 'open';
    const frame = parseSlcanFrame(text);
    if (frame) {
      if (state !== 'closed') this.events$.next({ kind: 'arrival', frame, earliest, latest });
      return;
    }
    const refuses = state === 'open' ? text === BELL : text.endsWith(BELL);
    if ((refuses || ACCEPTED.test(text) || STATUS_REPLY.test(text)) && this.conversation.answer(text)) return;
    if (state !== 'open') return;
    if (!this.settings.acknowledges && (ACCEPTED.test(text) || HOST_COMMAND.test(text))) return;
    const complaints = refuses ? ['a refusal'] : complaintsIn(text);
    if (complaints) return this.report(complaints);
    this.fault(
      `the adapter sent ${JSON.stringify(text.slice(0, 40))}, which is neither a frame nor a reply that was due`,
    );
  }

  private report(complaints: readonly string[]): void {
    const cause = `the adapter reports ${complaints.join(', ')}`;
    // Closing and opening the channel is what brings a controller back from bus-off.
    if (complaints.length > 0) this.fault(cause, { closes: cause.includes('bus-off') });
  }

  private fault(cause: string, { closes = false } = {}): void {
    if (closes) this.leave(cause);
    this.events$.next({ kind: 'fault', cause });
  }

  private leave(cause: string): void {
    this.state = 'closed';
    this.polling?.unsubscribe();
    this.conversation.abandon(cause);
  }

  private settle(): Promise<void> {
    const { clock } = this.stream.settings;
    return sleepUntil(clock, clock.now() + SETTLE_MS);
  }
}
