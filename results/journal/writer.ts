import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import type { JournalRecord } from '../run-records.ts';
import { chain, CHAIN_START, type ChainLink, formatLine } from './chain.ts';

const FLUSH_AFTER_MS = 100;
const FLUSH_AT_CHARACTERS = 1 << 16;
const BULK = new Set<JournalRecord['type']>(['sample', 'alive', 'frame']);

/** Appends records as they happen. Verdicts are written at once, and the trace within 100 ms. */
export class JournalWriter {
  private readonly descriptor: number;
  private last: ChainLink = CHAIN_START;
  private readonly hash = createHash('sha256');
  private buffer = '';
  private timer: NodeJS.Timeout | undefined;
  private failed = false;

  /** Throws if the file exists. */
  constructor(
    path: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.descriptor = openSync(path, 'wx');
  }

  write(record: JournalRecord): void {
    const line = chain(this.last, record);
    this.last = line;
    this.buffer += formatLine(line);
    if (!BULK.has(record.type) || this.buffer.length >= FLUSH_AT_CHARACTERS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), FLUSH_AFTER_MS);
  }

  close(): void {
    this.flush();
    this.attempt(() => fsyncSync(this.descriptor));
    closeSync(this.descriptor);
  }

  /** Of what was meant to be written, so that a change made to the file during the run is not sealed in. */
  sha256(): string {
    return this.hash.copy().digest('hex');
  }

  private flush(): void {
    clearTimeout(this.timer);
    const bytes = Buffer.from(this.buffer);
    [this.buffer, this.timer] = ['', undefined];
    this.hash.update(bytes);
    this.attempt(() => writeFileSync(this.descriptor, bytes));
  }

  /** Nothing follows a write that failed, so the journal is cut off and never has a hole. */
  private attempt(work: () => void): void {
    if (this.failed) return;
    try {
      work();
    } catch (error) {
      this.failed = true;
      this.onError(error);
    }
  }
}
