import { defer, type Observable, Subject, type Subscription } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Fault, Link, LinkEvent } from '../../harness/signals/link.ts';
import type { Values } from '../../harness/signals/value.ts';
import type { Clock } from '../../harness/time/clock.ts';
import type { Bound } from './binding.ts';
import type { Arrival, CanBus } from './bus.ts';
import type { Database } from './dbc/database.ts';
import { type CanFrame, frameText } from './frame.ts';
import { Inputs } from './inputs.ts';
import { Outputs } from './outputs.ts';
import { SendQueue } from './send-queue.ts';

export interface CanLinkSettings {
  readonly clock: Clock;
  readonly timeoutMs: number;
  readonly database: Database;
  readonly inputs: Bound;
  readonly outputs: Bound;
}

/** Signals on a CAN bus, whichever way the bus is reached. */
export class CanLink implements Link {
  readonly events$ = new Subject<LinkEvent>();
  readonly endpoints: readonly string[];
  private readonly inputs: Inputs;
  private readonly outputs: Outputs;
  private queue: SendQueue | undefined;
  private listening: Subscription | undefined;

  constructor(
    private readonly bus: CanBus,
    private readonly settings: CanLinkSettings,
  ) {
    this.endpoints = [bus.endpoint];
    this.inputs = new Inputs(settings.database, settings.inputs, settings.outputs);
    this.outputs = new Outputs(settings.outputs, settings.clock, {
      due: (frame) => this.sendCyclic(frame),
      late: (cause) => this.events$.next({ kind: 'fault', cause }),
    });
  }

  sourceOf(signal: string): string {
    return this.inputs.sources.get(signal) ?? signal;
  }

  statesOf(signal: string): readonly string[] | undefined {
    const { inputs, outputs } = this.settings;
    const bound = [...inputs.messages, ...outputs.messages].flatMap(({ signals }) => signals);
    return bound.find(({ name }) => name === signal)?.states;
  }

  async open(): Promise<void> {
    this.listening ??= this.bus.events$.subscribe((event) => this.receive(event));
    await this.workingQueue().opened;
  }

  write(values: Values): Observable<void> {
    return defer(async () => {
      if (!this.listening || this.listening.closed) throw new Error('the link is not open');
      const frames = this.outputs.framesFor(values);
      const queue = this.workingQueue();
      await Promise.all(frames.map((frame) => queue.send(frame)));
    });
  }

  async close(): Promise<void> {
    this.listening?.unsubscribe();
    this.outputs.stop();
    this.queue?.fail(new Error('the link was closed'));
    await this.bus.close();
  }

  /** After a failure the bus is opened afresh, because the safe state must still get out. */
  private workingQueue(): SendQueue {
    if (this.queue && !this.queue.hasFailed) return this.queue;
    const { clock, timeoutMs } = this.settings;
    const sending = (frame: CanFrame): void => this.journal('sent', frame, clock.now());
    return (this.queue = new SendQueue(this.bus, { clock, timeoutMs, sending }));
  }

  private sendCyclic(frame: CanFrame): void {
    if (this.queue?.hasFailed) return;
    this.queue?.send(frame).catch((error: unknown) => {
      if (!this.listening?.closed) this.events$.next({ kind: 'fault', cause: messageOf(error) });
    });
  }

  private receive(event: Arrival | Fault): void {
    if (event.kind === 'fault') {
      if (!this.bus.isOpen) this.queue?.fail(new Error(event.cause));
      return this.events$.next(event);
    }
    this.journal('received', event.frame, event.latest);
    for (const result of this.inputs.read(event)) this.events$.next(result);
  }

  private journal(direction: 'sent' | 'received', frame: CanFrame, at: number): void {
    this.events$.next({ kind: 'frame', at, direction, protocol: 'can', data: frameText(frame) });
  }
}
