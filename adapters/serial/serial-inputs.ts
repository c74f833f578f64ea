import type { Reading } from '../../harness/signals/link.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { Window } from '../../harness/signals/window.ts';
import { newsFilter } from './news.ts';
import { decodePayload, type SerialProtocol } from './protocol.ts';
import { begins, type Slot } from './slots.ts';

/** Frames come in order, so any of them shows that no message or change is on its way from before it. */
const WHOLE_LINE = 'the line';

/** Turns sound frames into readings. */
export class SerialInputs {
  /** Whether one lost frame loses something for good. */
  readonly carriesEvents: boolean;
  private readonly levels: Record<string, Value> = {};
  private readonly isNews = newsFilter();

  constructor(private readonly protocol: SerialProtocol) {
    this.carriesEvents = protocol.inputs.some((slot) => this.sourceOf(slot) === WHOLE_LINE);
  }

  sourceOf({ type, prefix }: Slot): string {
    if (type === 'message' || this.protocol.reports === 'changes') return WHOLE_LINE;
    const isText = this.protocol.framing.protocol === 'serial-line';
    return `frame "${prefix.toString(isText ? 'utf8' : 'hex')}"`;
  }

  /** The levels that have not come yet. */
  unheard(): string[] {
    return this.protocol.inputs
      .filter(({ type, signal }) => type !== 'message' && !(signal in this.levels))
      .map(({ signal }) => signal);
  }

  /** With a ping under way since `askedAtMs`, a level may have been sampled at any time from then. */
  read(payload: Buffer, arrival: Window, askedAtMs = Infinity): { readings: Reading[]; isNews: boolean } {
    const { inputs, reports } = this.protocol;
    const slot = inputs.find(({ prefix }) => begins(payload, prefix));
    const values = decodePayload(this.protocol, inputs, payload);
    const isMessage = slot?.type === 'message';
    const earliest = isMessage ? arrival.earliest : Math.min(arrival.earliest, askedAtMs);
    const reading = { kind: 'reading', source: WHOLE_LINE, earliest, latest: arrival.latest } as const;
    if (!isMessage) Object.assign(this.levels, values);

    const readings: Reading[] = [];
    if (reports === 'changes')
      readings.push({ ...reading, values: { ...this.levels, ...values }, unchangedUntil: earliest });
    else {
      if (slot && !isMessage) readings.push({ ...reading, source: this.sourceOf(slot), values });
      if (this.carriesEvents) readings.push({ ...reading, values: isMessage ? values : {} });
    }
    return { readings, isNews: isMessage || this.isNews(values, arrival.latest) };
  }
}
