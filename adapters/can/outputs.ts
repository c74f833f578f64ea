import { Subscription } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Value, Values } from '../../harness/signals/value.ts';
import type { Clock } from '../../harness/time/clock.ts';
import type { Bound } from './binding.ts';
import type { DbcSignal } from './dbc/database.ts';
import type { CanFrame } from './frame.ts';
import { MessageWriter } from './message-writer.ts';
import { payloadFrames } from './payload.ts';

export interface CycleListener {
  due(frame: CanFrame): void;
  late(cause: string): void;
}

/** Makes a link's frames: those of each write, and from then on those of each message's cycle. */
export class Outputs {
  private readonly writers: MessageWriter[];
  /** When each message that has been written last went out. */
  private readonly sentAtMs = new Map<MessageWriter, number>();
  private readonly cycles = new Subscription();

  constructor(
    private readonly bound: Bound,
    private readonly clock: Clock,
    private readonly listener: CycleListener,
  ) {
    this.writers = bound.messages.map((message) => new MessageWriter(message));
  }

  /** If any value cannot be sent it throws, and nothing has changed. */
  framesFor(values: Values): CanFrame[] {
    const changes = new Map<MessageWriter, Map<DbcSignal, number>>();
    const events = Object.entries(values).flatMap(([name, value]) => {
      try {
        return this.prepare(name, value, changes);
      } catch (error) {
        throw new Error(`cannot send ${name}: ${messageOf(error)}`, { cause: error });
      }
    });
    const levels = [...changes].flatMap(([writer, raws]) => {
      if (!this.sentAtMs.has(writer)) this.startCycle(writer);
      this.noteSending(writer);
      return writer.set(raws);
    });
    return [...levels, ...events];
  }

  stop(): void {
    this.cycles.unsubscribe();
  }

  private prepare(
    name: string,
    value: Value,
    changes: Map<MessageWriter, Map<DbcSignal, number>>,
  ): CanFrame[] {
    const payload = this.bound.payloads.find((each) => each.name === name);
    if (payload) return payloadFrames(payload, value);
    for (const writer of this.writers) {
      const bound = writer.bound.signals.find((each) => each.name === name);
      if (!bound) continue;
      changes.set(writer, new Map(changes.get(writer)).set(bound.signal, bound.toRaw(value)));
      return [];
    }
    throw new Error('it is not an output of this link');
  }

  private startCycle(writer: MessageWriter): void {
    const { cycleMs } = writer.bound;
    if (cycleMs === undefined) return;
    this.cycles.add(
      this.clock.ticks(cycleMs).subscribe(() => {
        this.noteSending(writer);
        this.listener.due(writer.next());
      }),
    );
  }

  /** A unit that brakes because our frames stopped has done nothing wrong, so our lateness must be known. */
  private noteSending(writer: MessageWriter): void {
    const { message, gapMs } = writer.bound;
    const nowMs = this.clock.now();
    const sinceMs = nowMs - (this.sentAtMs.get(writer) ?? nowMs);
    this.sentAtMs.set(writer, nowMs);
    if (sinceMs > gapMs)
      this.listener.late(
        `cabbench itself stalled, and did not send ${message.name} for ${Math.round(sinceMs)} ms. Its gap may be ${gapMs} ms at most`,
      );
  }
}
