import { Subject } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Window } from '../../harness/signals/window.ts';
import type { ByteStream, Chunk } from '../serial/byte-stream.ts';
import { byDeadline, sleepUntil, TimeoutError } from '../serial/deadline.ts';
import type { Framing, Reply } from './framing.ts';

/** A request and its reply. The station acted on it inside the window. */
export interface Exchange extends Window {
  readonly sent: Buffer;
  readonly reply: Reply;
}

interface Answer {
  readonly reply: Reply | 'repeat';
  readonly atMs: number;
}

interface Waiter {
  resolve(answer: Answer): void;
  reject(error: Error): void;
}

/** Carries one request at a time, reconnecting when it must. The caller takes care of turns. */
export class Line {
  readonly faults$ = new Subject<string>();
  private waiter: Waiter | undefined;
  private heardAtMs = -Infinity;
  private heardBytes = 0;
  private closed = false;

  constructor(
    readonly stream: ByteStream,
    readonly framing: Framing,
  ) {
    stream.chunks$.subscribe((chunk) => this.receive(chunk));
    stream.faults$.subscribe((cause) => {
      if (!stream.isOpen) this.waiter?.reject(new Error(cause));
      this.faults$.next(cause);
    });
  }

  /** `onSent` is told of each sending, so that a request with no reply is on record too. */
  async exchange(
    request: Buffer,
    deadlineMs: number,
    onSent?: (sent: Buffer, atMs: number) => void,
  ): Promise<Exchange> {
    const { clock } = this.stream.settings;
    let earliest: number | undefined;
    this.heardBytes = 0;
    for (;;) {
      await this.ready(deadlineMs);
      const sent = this.framing.begin(request);
      const sentAtMs = clock.now();
      earliest ??= sentAtMs;
      const answer = this.answerTo(sent, deadlineMs);
      onSent?.(sent, sentAtMs);
      const { reply, atMs } = await answer;
      if (reply !== 'repeat') return { earliest, latest: atMs, sent, reply };
    }
  }

  close(): Promise<void> {
    this.closed = true;
    this.waiter?.reject(new Error('the link is closed'));
    return this.stream.close();
  }

  private async ready(deadlineMs: number): Promise<void> {
    const { clock } = this.stream.settings;
    if (!this.stream.isOpen && !this.closed) {
      this.framing.reset();
      await byDeadline(this.stream.open(), clock, deadlineMs, () => 'could not connect again in time');
    }
    const quietAtMs = (): number => Math.min(this.heardAtMs + this.framing.quietMs, deadlineMs);
    while (clock.now() < quietAtMs()) await sleepUntil(clock, quietAtMs());
    if (this.closed) throw new Error('the link is closed');
    if (clock.now() >= deadlineMs) throw new Error(this.timeoutCause());
  }

  private async answerTo(sent: Buffer, deadlineMs: number): Promise<Answer> {
    const answer = new Promise<Answer>((resolve, reject) => {
      this.waiter = { resolve, reject };
      this.stream.send(sent).catch(reject);
    });
    try {
      return await byDeadline(answer, this.stream.settings.clock, deadlineMs, () => this.timeoutCause());
    } catch (error) {
      const { reconnect } = this.framing.abandon();
      if (error instanceof TimeoutError && reconnect) await this.stream.close();
      throw error;
    } finally {
      this.waiter = undefined;
    }
  }

  private timeoutCause(): string {
    const within = `within ${this.stream.settings.timeoutMs} ms`;
    if (this.heardBytes === 0) return `no reply ${within}`;
    return `no sound reply ${within}, only ${this.heardBytes} bytes with a bad CRC, cut short or not for this request`;
  }

  private receive({ bytes, latest }: Chunk): void {
    this.heardAtMs = latest;
    this.heardBytes += bytes.length;
    try {
      const reply = this.framing.receive(bytes);
      if (reply) this.waiter?.resolve({ reply, atMs: latest });
    } catch (error) {
      this.waiter?.reject(error as Error);
      void this.stream.close();
      this.faults$.next(messageOf(error));
    }
  }
}
