import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { JournalRecord } from './run-records.ts';

const FLUSH_AFTER_MS = 100;
const FLUSH_AT_CHARACTERS = 1 << 16;
const BULK = new Set<JournalRecord['type']>(['sample', 'alive', 'frame']);

/** Appends records as they happen. Verdicts are written at once, and the trace within 100 ms. */
export class JournalWriter {
  private readonly descriptor: number;
  private buffer = '';
  private timer: NodeJS.Timeout | undefined;

  /** Throws if the file exists. */
  constructor(
    path: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.descriptor = openSync(path, 'wx');
  }

  write(record: JournalRecord): void {
    this.buffer += `${JSON.stringify(record)}\n`;
    if (!BULK.has(record.type) || this.buffer.length >= FLUSH_AT_CHARACTERS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), FLUSH_AFTER_MS);
  }

  close(): void {
    this.flush();
    closeSync(this.descriptor);
  }

  private flush(): void {
    clearTimeout(this.timer);
    const text = this.buffer;
    [this.buffer, this.timer] = ['', undefined];
    try {
      writeFileSync(this.descriptor, text);
    } catch (error) {
      this.onError(error);
    }
  }
}
