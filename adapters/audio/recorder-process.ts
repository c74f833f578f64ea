import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Observable, Subject } from 'rxjs';

/** Something that gives mono 16-bit PCM as it is recorded. */
export interface Microphone {
  /** Names the device, for its lock. */
  readonly endpoint: string;
  /** With full scale at ±1. */
  readonly samples$: Observable<Float32Array>;
  readonly faults$: Observable<string>;
  start(): Promise<void>;
  stop(): Promise<void>;
}

const KEPT_COMPLAINT_LENGTH = 300;

/** A command that writes PCM on its standard output. */
export class RecorderProcess implements Microphone {
  readonly endpoint: string;
  readonly samples$ = new Subject<Float32Array>();
  readonly faults$ = new Subject<string>();
  private child: ChildProcess | undefined;
  private halfSample: Buffer = Buffer.alloc(0);
  private complaint = '';

  constructor(
    private readonly command: readonly string[],
    private readonly folder: string,
  ) {
    this.endpoint = `recorder:${command.join(' ')}`;
  }

  async start(): Promise<void> {
    const [program = '', ...words] = this.command;
    // Detached, so that a terminal's Ctrl-C is not taken for a failure of the bench.
    const child = spawn(program, words, {
      cwd: this.folder,
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    this.child = child;
    child.stdout.on('data', (bytes: Buffer) => this.take(bytes));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      if (/over-?run/i.test(this.complaint + text))
        this.faults$.next(`the recorder lost samples: ${text.trim()}`);
      this.complaint = (this.complaint + text).slice(-KEPT_COMPLAINT_LENGTH);
    });
    child.on('close', (code, signal) =>
      this.faults$.next(`${program} ended with ${signal ?? `exit code ${code}`}. ${this.complaint}`.trim()),
    );
    await once(child, 'spawn').catch(({ code, message }: NodeJS.ErrnoException) => {
      throw new Error(code === 'ENOENT' ? `there is no program "${program}"` : message);
    });
  }

  async stop(): Promise<void> {
    const { child } = this;
    this.faults$.complete();
    if (child?.pid === undefined) return;
    if (child.exitCode === null && child.signalCode === null) {
      process.kill(-child.pid, 'SIGKILL');
      await once(child, 'exit');
    }
    child.stdout?.destroy();
    child.stderr?.destroy();
  }

  private take(more: Buffer): void {
    const bytes = Buffer.concat([this.halfSample, more]);
    const samples = new Float32Array(bytes.length >> 1);
    for (let index = 0; index < samples.length; index++)
      samples[index] = bytes.readInt16LE(2 * index) / 2 ** 15;
    this.halfSample = bytes.subarray(2 * samples.length);
    this.samples$.next(samples);
  }
}
