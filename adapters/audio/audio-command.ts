import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Subject } from 'rxjs';

const KEPT_COMPLAINT_LENGTH = 300;

/** How a program says on its standard error that the stream had a gap, and how we word that. */
interface Gap {
  readonly pattern: RegExp;
  readonly meaning: string;
}

/** A player or recorder program. Its ending, or a gap that it owns up to, is a fault. */
export class AudioCommand {
  readonly faults$ = new Subject<string>();
  private child: ChildProcess | undefined;
  private complaint = '';

  constructor(
    private readonly command: readonly string[],
    private readonly folder: string,
    private readonly gap: Gap,
  ) {}

  /** `input` is a descriptor for its standard input. The program exists by the time that this returns. */
  async start({ input, onOutput }: { input?: number; onOutput?: (bytes: Buffer) => void }): Promise<void> {
    const [program = '', ...words] = this.command;
    // Detached, so that a terminal's Ctrl-C leaves it running until the safe state is reached.
    const child = spawn(program, words, {
      cwd: this.folder,
      stdio: [input ?? 'ignore', onOutput ? 'pipe' : 'ignore', 'pipe'],
      detached: true,
    });
    this.child = child;
    if (onOutput) child.stdout?.on('data', onOutput);
    child.stderr?.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    child.on('close', (code, signal) => {
      const said = this.complaint.trim() && `: ${this.complaint.trim()}`;
      this.faults$.next(`${program} ended with ${signal ?? `exit code ${code}`}${said}`);
    });
    await once(child, 'spawn').catch(({ code, message }: NodeJS.ErrnoException) => {
      throw new Error(code === 'ENOENT' ? `there is no program "${program}"` : message);
    });
  }

  /** Kills it, with anything that it started, unless it ends by itself within `graceMs`. */
  async stop(graceMs = 0): Promise<void> {
    const { child } = this;
    this.faults$.complete();
    this.child = undefined;
    if (child?.pid === undefined) return;
    const running = (): boolean => child.exitCode === null && child.signalCode === null;
    const exited = running() && once(child, 'exit');
    if (graceMs > 0) await Promise.race([exited, sleep(graceMs, undefined, { ref: false })]);
    if (running()) process.kill(-child.pid, 'SIGKILL');
    await exited;
    child.stdout?.destroy();
    child.stderr?.destroy();
  }

  private hear(text: string): void {
    const recent = this.complaint + text;
    this.complaint = recent.slice(-KEPT_COMPLAINT_LENGTH);
    const line = recent.split(/[\r\n]/).find((one) => this.gap.pattern.test(one));
    if (line !== undefined) this.faults$.next(`${this.gap.meaning}: ${line.trim()}`);
  }
}
