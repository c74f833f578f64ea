import { type BoundMessage, counterRange, nextCount, pageName, pageOf } from './binding.ts';
import { encode } from './codec.ts';
import type { DbcSignal } from './dbc/database.ts';
import type { CanFrame } from './frame.ts';

type Page = readonly (readonly [DbcSignal, number])[];

/** Holds what one message should say, and makes its frames. Each frame steps the counter. */
export class MessageWriter {
  private readonly raws: Map<DbcSignal, number>;
  /** The multiplexed pages that have been written, which take turns. */
  private readonly pages = new Map<string, Page>();
  private turn = 0;

  constructor(readonly bound: BoundMessage) {
    this.raws = new Map(bound.fixed);
    if (bound.counter) this.raws.set(bound.counter, counterRange(bound.counter).first);
  }

  /** The frames that carry these new raw values: one for each page. */
  set(raws: ReadonlyMap<DbcSignal, number>): CanFrame[] {
    const changed = new Map<string, Page>();
    for (const [signal, raw] of raws) {
      this.raws.set(signal, raw);
      if (signal.multiplexing) changed.set(pageName(signal), pageOf(signal));
    }
    for (const [name, page] of changed) this.pages.set(name, page);
    return changed.size === 0 ? [this.next()] : [...changed.values()].map((page) => this.frame(page));
  }

  /** The next frame of the cycle. */
  next(): CanFrame {
    const pages = [...this.pages.values()];
    return this.frame(pages[this.turn++ % pages.length] ?? []);
  }

  private frame(page: Page): CanFrame {
    const { message, counter } = this.bound;
    const frame = encode(message, new Map([...this.raws, ...page]));
    if (counter) this.raws.set(counter, nextCount(counter, this.raws.get(counter) ?? 0));
    return frame;
  }
}
