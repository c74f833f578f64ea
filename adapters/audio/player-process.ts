import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Subject, type Observable } from 'rxjs';

/** Something that takes PCM and plays it. */
export interface Speaker {
  /** Names the device, for its lock. */
  readonly endpoint: string;
  readonly faults$: Observable<string>;
  start(): Promise<void>;
  /** Adds bytes behind those that are waiting. `more` is told how many still wait, and gives the new ones. */
  topUp(more: (waitingBytes: number) => Uint8Array): void;
  stop(): Promise<void>;
}

const MOST_IN_A_PIPE_BYTES = 2 ** 20;
const EXIT_WITHIN_MS = 1000;
const KEPT_COMPLAINT_LENGTH = 300;

/** Our end does not block, and can read as well as write. The player's end is an ordinary standard input. */
function openPipe(): { ours: number; theirs: number } {
  const folder = mkdtempSync(join(tmpdir(), 'cabbench-audio-'));
  try {
    const path = join(folder, 'pcm');
    execFileSync('mkfifo', [path]);
    const ours = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    return { ours, theirs: openSync(path, constants.O_RDONLY) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function orZeroIfBlocked(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
    throw error;
  }
}

/**
 * A command that reads PCM on its standard input. Node's own pipes hide how much the child has yet to read, which can
 * grow to seconds and would make every stimulus late unseen. So this one is a FIFO that we empty and refill.
 */
export class PlayerProcess implements Speaker {
  readonly endpoint: string;
  readonly faults$ = new Subject<string>();
  private readonly scratch = Buffer.alloc(MOST_IN_A_PIPE_BYTES);
  private child: ChildProcess | undefined;
  private pipe: number | undefined;
  private overflow: Uint8Array = new Uint8Array();
  private complaint = '';

  constructor(
    private readonly command: readonly string[],
    private readonly folder: string,
  ) {
    this.endpoint = `player:${command.join(' ')}`;
  }

  async start(): Promise<void> {
    const [program = '', ...words] = this.command;
    const { ours, theirs } = openPipe();
    this.pipe = ours;
    // Detached, so that a terminal's Ctrl-C leaves it playing until the safe state is reached.
    const child = spawn(program, words, {
      cwd: this.folder,
      stdio: [theirs, 'ignore', 'pipe'],
      detached: true,
    });
    closeSync(theirs);
    this.child = child;
    child.stderr?.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    child.on('close', (code, signal) => {
      const said = this.complaint.trim() && `: ${this.complaint.trim()}`;
      this.faults$.next(`${program} ended with ${signal ?? `exit code ${code}`}${said}`);
    });
    await once(child, 'spawn').catch(({ code, message }: NodeJS.ErrnoException) => {
      throw new Error(code === 'ENOENT' ? `there is no program "${program}"` : message);
    });
  }

  topUp(more: (waitingBytes: number) => Uint8Array): void {
    const { pipe, scratch, overflow } = this;
    if (pipe === undefined) return;
    const unread = orZeroIfBlocked(() => readSync(pipe, scratch));
    const waiting = Buffer.concat([scratch.subarray(0, unread), overflow, more(unread + overflow.length)]);
    this.overflow = waiting.subarray(orZeroIfBlocked(() => writeSync(pipe, waiting)));
  }

  /** The end of its input ends a player, even if we are killed outright. One that lingers is killed. */
  async stop(): Promise<void> {
    const { child, pipe } = this;
    this.faults$.complete();
    this.pipe = this.child = undefined;
    if (pipe !== undefined) closeSync(pipe);
    if (child?.pid === undefined) return;
    const running = (): boolean => child.exitCode === null && child.signalCode === null;
    const exited = running() && once(child, 'exit');
    await Promise.race([exited, sleep(EXIT_WITHIN_MS, undefined, { ref: false })]);
    if (running()) process.kill(-child.pid, 'SIGKILL');
    await exited;
    child.stderr?.destroy();
  }

  private hear(text: string): void {
    const recent = this.complaint + text;
    this.complaint = recent.slice(-KEPT_COMPLAINT_LENGTH);
    const underrun = /.*under-?run.*/i.exec(recent);
    if (underrun) this.faults$.next(`the player ran out of samples: ${underrun[0].trim()}`);
  }
}
