import { concatMap, defer, map, type Observable, of, timer } from 'rxjs';
import type { SignalHandle } from '../../harness/bench/signal-handle.ts';
import type { Match } from '../../harness/checks/match.ts';
import type { Moment, PlanBench } from '../../harness/index.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import { type BenchMessage, checkBitCount, frameOf } from '../../harness/wire/eot/bench-message.ts';
import { airTimeMs } from '../../harness/wire/eot/frame.ts';
import type { EotMessage } from '../../harness/wire/eot/message.ts';

/** The moment of its first bit, with that of its last. */
export interface Transmission extends Moment {
  readonly ended: Moment;
}

export type Heard<Message> = Moment & { readonly message: Message };

export function carrying(fields: Readonly<Record<string, Match>>): Match {
  return { fields };
}

/** For `armedSince`, when the trigger is itself a sample of the signal that is watched. */
export function justAfter(moment: Moment): Moment {
  return { ...moment, earliest: moment.latest };
}

/** With two wrong check bits, which parity alone would not show. */
export function corrupted<Message extends EotMessage>(
  bench: PlanBench,
  message: Message,
): BenchMessage<Message> {
  const first = Math.floor(bench.random() * (checkBitCount(message.direction) - 2));
  return { ...message, wrongCheckBits: [first, first + 1] };
}

/** Wrong at each end of the check bits, and then somewhere between. */
export function spoilings<Message extends EotMessage>(
  bench: PlanBench,
  message: Message,
): BenchMessage<Message>[] {
  const count = checkBitCount(message.direction);
  const ends = [[0], [count - 2, count - 1]].map((wrongCheckBits) => ({ ...message, wrongCheckBits }));
  return [...ends, corrupted(bench, message)];
}

/** The bench's modem on the cable to one unit. */
export class Radio<Sent extends EotMessage, Received extends EotMessage> {
  readonly heard: SignalHandle;
  private freeAtMs = 0;

  constructor(
    private readonly bench: PlanBench,
    private readonly output: string,
    input: string,
  ) {
    bench.needs(output, input);
    this.heard = bench.signal(input);
  }

  /** Each message with good check bits, from now on. */
  get messages$(): Observable<Heard<Received>> {
    return this.heard.samples$.pipe(
      concatMap(({ earliest, latest, value }) => {
        const message = value as unknown as Received;
        return 'unitId' in message ? [{ earliest, latest, what: 'a message came', message }] : [];
      }),
    );
  }

  /** What came at a moment that a check gave. */
  messageAt({ latest }: Moment): Received {
    return this.heard.samples.findLast((sample) => sample.latest === latest)?.value as unknown as Received;
  }

  /** Waits for its own last transmission to end, since a frame that queued in the modem would be timed too early. */
  send$(message: BenchMessage<Sent>, what: string): Observable<Transmission> {
    const { bench } = this;
    return defer(() => {
      const airMs = airTimeMs(frameOf(message));
      const waitMs = Math.max(0, this.freeAtMs - bench.clock.now());
      this.freeAtMs = bench.clock.now() + waitMs + airMs;
      return (waitMs > 0 ? timer(waitMs, bench.clock) : of(0)).pipe(
        concatMap(() => bench.drive$({ [this.output]: { ...message } })),
        map(({ earliest, latest }) => {
          this.freeAtMs = Math.max(this.freeAtMs, latest + airMs);
          const began = { earliest, latest, what: `${what} began` };
          return { ...began, ended: { ...secondsAfter(began, airMs / 1000), what: `${what} ended` } };
        }),
      );
    });
  }

  send(message: BenchMessage<Sent>, what: string): Promise<Transmission> {
    return this.bench.first(this.send$(message, what));
  }
}
