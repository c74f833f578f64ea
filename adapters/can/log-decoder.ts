import type { LoggedFrame } from './candump-line.ts';
import type { LogEntry } from './candump-log.ts';
import { frameTrouble } from './codec.ts';
import type { Database, DbcMessage } from './dbc/database.ts';
import { describeErrorFrame } from './error-frame.ts';
import { frameKey, idText } from './frame.ts';

/** For each reason. The rest are counted. */
const MOST_NAMED = 10;

const REASONS = {
  unreadable: 'unreadable lines',
  dropped: 'frames dropped by candump',
  error: 'error frames',
  misfit: 'frames that do not fit the DBC',
  unknown: 'frames with an id that is not in the DBC',
  remote: 'remote requests',
};
type Reason = keyof typeof REASONS;

export interface KnownFrame extends LoggedFrame {
  readonly message: DbcMessage;
}

/** Picks the frames that can be decoded out of a log, and accounts for every other line. */
export class LogDecoder {
  readonly leftOut = new Map<Reason, number>();
  readonly interfaces = new Set<string>();
  private readonly unknownIds = new Set<string>();
  private decoded = 0;

  constructor(
    private readonly database: Database,
    private readonly onlyInterface: string | undefined,
    private readonly warn: (line: number, cause: string) => void,
  ) {}

  take(entry: LogEntry): KnownFrame | undefined {
    const { line } = entry;
    if (entry.kind === 'unreadable')
      return this.leave(
        'unreadable',
        line,
        `"${entry.text.trim().slice(0, 60)}" is not a frame as candump writes it`,
      );
    if (entry.kind === 'dropped')
      return this.leave('dropped', line, `candump dropped ${entry.count} frames here`, entry.count);
    if (this.interfaces.size < MOST_NAMED || entry.interface === this.onlyInterface)
      this.interfaces.add(entry.interface);
    if (entry.interface !== (this.onlyInterface ?? entry.interface)) return undefined;

    const { frame } = entry;
    if (frame.kind === 'error') return this.leave('error', line, `error frame: ${describeErrorFrame(frame)}`);
    if (frame.kind === 'remote') return this.leave('remote', line);
    const message = this.database.byKey.get(frameKey(frame));
    if (!message) {
      if (this.unknownIds.size <= MOST_NAMED) this.unknownIds.add(idText(frame));
      return this.leave('unknown', line);
    }
    const trouble = frameTrouble(message, frame);
    if (trouble) return this.leave('misfit', line, trouble);
    this.decoded++;
    return { time: entry.time, interface: entry.interface, frame, message };
  }

  /** One sentence on what was left out, if anything was. */
  summary(): string | undefined {
    if (this.leftOut.size === 0) return undefined;
    const ids = [...this.unknownIds].map((id, index) => (index < MOST_NAMED ? id : '…')).join(' ');
    const counts = [...this.leftOut].map(
      ([reason, count]) => `${REASONS[reason]}: ${count}${reason === 'unknown' ? ` (${ids})` : ''}`,
    );
    return `frames decoded: ${this.decoded}; ${counts.join('; ')}`;
  }

  private leave(reason: Reason, line: number, cause?: string, count = 1): undefined {
    const earlier = this.leftOut.get(reason) ?? 0;
    this.leftOut.set(reason, earlier + count);
    if (cause && earlier < MOST_NAMED) this.warn(line, cause);
    return undefined;
  }
}
