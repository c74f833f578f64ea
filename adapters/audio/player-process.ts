import { execFileSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Observable } from 'rxjs';
import { AudioCommand } from './audio-command.ts';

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
const UNDERRUN = { pattern: /under-?run/i, meaning: 'the player ran out of samples' };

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
  readonly faults$: Observable<string>;
  private readonly scratch = Buffer.alloc(MOST_IN_A_PIPE_BYTES);
  private readonly program: AudioCommand;
  private pipe: number | undefined;
  private overflow: Uint8Array = new Uint8Array();

  constructor(command: readonly string[], folder: string) {
    this.endpoint = `player:${command.join(' ')}`;
    this.program = new AudioCommand(command, folder, UNDERRUN);
    this.faults$ = this.program.faults$;
  }

  async start(): Promise<void> {
    const { ours, theirs } = openPipe();
    this.pipe = ours;
    const started = this.program.start({ input: theirs });
    closeSync(theirs);
    await started;
  }

  topUp(more: (waitingBytes: number) => Uint8Array): void {
    const { pipe, scratch, overflow } = this;
    if (pipe === undefined) return;
    const unread = orZeroIfBlocked(() => readSync(pipe, scratch));
    const waiting = Buffer.concat([scratch.subarray(0, unread), overflow, more(unread + overflow.length)]);
    this.overflow = waiting.subarray(orZeroIfBlocked(() => writeSync(pipe, waiting)));
  }

  /** The end of its input ends a player, even if we are killed outright. One that lingers is killed. */
  stop(): Promise<void> {
    if (this.pipe !== undefined) closeSync(this.pipe);
    this.pipe = undefined;
    return this.program.stop(EXIT_WITHIN_MS);
  }
}
