import type { Clock } from '../../harness/time/clock.ts';
import { byDeadline } from '../serial/deadline.ts';
import type { CanBus } from './bus.ts';
import { type CanFrame, idText } from './frame.ts';

/** Linux queues 10 frames for an interface by default, and adapters fewer. A larger burst waits here. */
const MOST_UNCONFIRMED = 4;

interface Job {
  readonly frame: CanFrame;
  resolve(): void;
  reject(error: Error): void;
}

export interface QueueSettings {
  readonly clock: Clock;
  readonly timeoutMs: number;
  sending(frame: CanFrame): void;
}

/** Opens the bus, then sends frames in order, each within the timeout. Its first failure is final. */
export class SendQueue {
  readonly opened: Promise<void>;
  private isOpen = false;
  private failure: Error | undefined;
  private readonly waiting: Job[] = [];
  private readonly unconfirmed = new Set<Job>();

  constructor(
    private readonly bus: CanBus,
    private readonly settings: QueueSettings,
  ) {
    this.opened = bus.open();
    this.opened.then(
      () => {
        this.isOpen = true;
        this.pump();
      },
      (error: Error) => this.fail(error),
    );
  }

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  async send(frame: CanFrame): Promise<void> {
    if (this.failure) throw this.failure;
    const { clock, timeoutMs } = this.settings;
    const deadlineMs = clock.now() + timeoutMs;
    const confirmed = new Promise<void>((resolve, reject) => this.waiting.push({ frame, resolve, reject }));
    this.pump();
    const cause = (): string =>
      `frame ${idText(frame)} was not confirmed in ${timeoutMs} ms: ${this.bus.unconfirmed}`;
    await byDeadline(confirmed, clock, deadlineMs, cause).catch((error: Error) => {
      throw this.fail(error);
    });
  }

  /** Fails every frame that is not yet confirmed, so that none overtakes a lost one. Gives the first failure. */
  fail(error: Error): Error {
    this.failure ??= error;
    for (const job of [...this.unconfirmed, ...this.waiting.splice(0)]) job.reject(this.failure);
    this.unconfirmed.clear();
    return this.failure;
  }

  private pump(): void {
    while (this.isOpen && this.unconfirmed.size < MOST_UNCONFIRMED) {
      const job = this.waiting.shift();
      if (!job) return;
      this.unconfirmed.add(job);
      this.settings.sending(job.frame);
      this.bus.send(job.frame).then(() => {
        this.unconfirmed.delete(job);
        job.resolve();
        this.pump();
      }, job.reject);
    }
  }
}
