import type { ByteStream } from '../../serial/byte-stream.ts';
import { byDeadline } from '../../serial/deadline.ts';

/** Commands to an adapter. Its replies carry no id, so they are matched by their order. */
export class Conversation {
  private readonly awaiting: { resolve(reply: string): void; reject(error: Error): void }[] = [];

  constructor(
    private readonly stream: ByteStream,
    private readonly acknowledges: boolean,
  ) {}

  /** Gives the reply. Where the adapter gives none, the line counts as accepted once it has left. */
  ask(line: string): Promise<string> {
    if (!this.acknowledges) return this.stream.write(Buffer.from(line)).then(() => '');
    return new Promise((resolve, reject) => {
      this.awaiting.push({ resolve, reject });
      this.stream.send(Buffer.from(line)).catch(reject);
    });
  }

  /** Like `ask`, within the link's timeout. */
  command(command: string, advice = ''): Promise<string> {
    const { clock, timeoutMs } = this.stream.settings;
    const cause = (): string =>
      `the adapter on ${this.stream.transport.name} gave no answer in ${timeoutMs} ms${advice}`;
    return byDeadline(this.ask(`${command}\r`), clock, clock.now() + timeoutMs, cause);
  }

  /** False if nothing was asked. */
  answer(reply: string): boolean {
    const asked = this.awaiting.shift();
    asked?.resolve(reply);
    return asked !== undefined;
  }

  abandon(cause: string): void {
    for (const asked of this.awaiting.splice(0)) asked.reject(new Error(cause));
  }
}
