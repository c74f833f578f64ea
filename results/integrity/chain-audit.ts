import { CHAIN_START, type ChainedLine, type ChainLink, hashAfter, parseLine } from '../journal/chain.ts';
import { linesOf } from '../journal/lines.ts';

const MOST_TROUBLES = 100;

export interface ChainTrouble {
  readonly line: number;
  readonly change: 'changed' | 'removed' | 'added';
  readonly says: string;
}

export interface ChainAudit {
  readonly troubles: readonly ChainTrouble[];
  /** The number of the last whole record. */
  readonly records: number;
  /** The last record is the end of the run. */
  readonly ended: boolean;
  /** Part of a line follows it. */
  readonly torn: boolean;
}

const typeOf = ({ body }: ChainedLine): string => /"type":"([\w-]{1,20})"/.exec(body)?.[1] ?? 'unknown';

/** Walks the chain with one line of lookahead, which tells a line that was added from one that was changed. */
class Auditor {
  readonly troubles: ChainTrouble[] = [];
  last: ChainLink = CHAIN_START;
  ended = false;
  /** Undefined after a break, when the next record has nothing to be checked against. */
  private trusted: ChainLink | undefined = CHAIN_START;

  take(number: number, line: ChainedLine | undefined, next: ChainedLine | undefined): void {
    const note = (change: ChainTrouble['change'], says: string): void =>
      void (this.troubles.length < MOST_TROUBLES && this.troubles.push({ line: number, change, says }));
    const due = this.last.seq + 1;
    if (this.ended) return note('added', 'a line was added after the end of the run');
    if (line && this.follows(line)) return this.accept(line, line);
    if ((next && this.follows(next)) || (line && line.seq < due))
      return note('added', `a line was added, or moved here, after record ${this.last.seq}`);
    if (!line) {
      note('changed', `record ${due} was changed, and cannot be read`);
      [this.last, this.trusted] = [{ seq: due, hash: '' }, undefined];
    } else if (line.seq > due && next?.seq !== due + 1) {
      const which = line.seq === due + 1 ? `record ${due} was` : `records ${due} to ${line.seq - 1} were`;
      note('removed', `${which} removed`);
      this.accept(line, line);
    } else {
      note('changed', `record ${due} (${typeOf(line)}) was changed, or the one before it was replaced`);
      // If it was the hash that was changed, the next record would be blamed too.
      const onward = next?.hash === hashAfter(line, next?.body ?? '') ? line : undefined;
      this.accept({ ...line, seq: due }, onward);
    }
  }

  private follows(line: ChainedLine): boolean {
    return (
      line.seq === this.last.seq + 1 && (!this.trusted || line.hash === hashAfter(this.trusted, line.body))
    );
  }

  private accept(line: ChainedLine, trusted: ChainLink | undefined): void {
    [this.last, this.trusted, this.ended] = [line, trusted, line.body.startsWith('{"type":"run-end"')];
  }
}

/** Names each place where a journal's chain is broken. */
export function auditChain(path: string): ChainAudit {
  const auditor = new Auditor();
  let [number, held]: [number, ChainedLine | undefined] = [0, undefined];
  for (const text of linesOf(path)) {
    const next = parseLine(text);
    if (number > 0) auditor.take(number, held, next);
    [number, held] = [number + 1, next];
  }
  const torn = number > 0 && !held && !auditor.ended;
  if (number > 0 && !torn) auditor.take(number, held, undefined);
  return { troubles: auditor.troubles, records: auditor.last.seq, ended: auditor.ended, torn };
}
