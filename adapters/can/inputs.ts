import { messageOf } from '../../harness/input/input-error.ts';
import type { Fault, Reading } from '../../harness/signals/link.ts';
import type { Bound } from './binding.ts';
import type { Arrival } from './bus.ts';
import type { Database, DbcMessage } from './dbc/database.ts';
import { describeErrorFrame, isRoutine } from './error-frame.ts';
import { frameKey, frameText } from './frame.ts';
import { MessageReader } from './message-reader.ts';
import { payloadReader } from './payload.ts';

type Read = (arrival: Arrival) => Reading[];

/** All that a link makes of the frames that reach it. */
export class Inputs {
  readonly sources = new Map<string, string>();
  private readonly readers = new Map<number, Read[]>();

  constructor(database: Database, inputs: Bound, outputs: Bound) {
    for (const bound of inputs.messages) {
      const reader = new MessageReader(bound);
      for (const [signal, source] of reader.sources) this.sources.set(signal, source);
      this.on(bound.message, (arrival) => reader.read(arrival));
    }
    for (const bound of inputs.payloads) {
      // An event cannot show that its sender is alive between events, but the sender's other frames can.
      const { transmitter } = bound.message;
      const source = `node ${transmitter}`;
      const valuesIn = payloadReader(bound);
      this.sources.set(bound.name, source);
      for (const message of database.messages.filter((each) => each.transmitter === transmitter)) {
        this.on(message, ({ frame, earliest, latest }) => [
          {
            kind: 'reading',
            source,
            values: message === bound.message ? valuesIn(frame) : {},
            earliest,
            latest,
          },
        ]);
      }
    }
    for (const { message } of [...outputs.messages, ...outputs.payloads]) {
      this.on(message, () => {
        throw new Error(`another node sends ${message.name}, which is ours to send`);
      });
    }
  }

  read(arrival: Arrival): (Reading | Fault)[] {
    const { frame } = arrival;
    if (frame.kind === 'error' && !isRoutine(frame))
      return [{ kind: 'fault', cause: `the CAN controller reports an error: ${describeErrorFrame(frame)}` }];
    if (frame.kind !== 'data') return [];
    try {
      const readings: Reading[] = [];
      for (const read of this.readers.get(frameKey(frame)) ?? []) readings.push(...read(arrival));
      return readings;
    } catch (error) {
      return [{ kind: 'fault', cause: `${messageOf(error)} (frame ${frameText(frame)})` }];
    }
  }

  private on(message: DbcMessage, read: Read): void {
    const key = frameKey(message);
    this.readers.set(key, [...(this.readers.get(key) ?? []), read]);
  }
}
