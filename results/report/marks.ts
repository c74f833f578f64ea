import type { CheckRecord } from '../../harness/bench/journal-records.ts';
import type { Verdict } from '../../harness/checks/verdict.ts';
import { describeMatch } from '../../harness/checks/wording.ts';
import type { TracedSignal } from '../../harness/signals/records.ts';
import type { Window } from '../../harness/signals/window.ts';
import { limitWords, measuredWords } from '../wording.ts';

/** Seconds from the start of the test. */
type Span = readonly [number, number];

/** A check as the page draws it. */
export interface Mark {
  readonly verdict: Verdict;
  readonly signal?: string;
  /** What it counts from. */
  readonly from: Span;
  readonly fromLabel: string;
  /** When the response was due, or the state had to hold. With `open`, it has no end. */
  readonly allowed?: Span;
  readonly open?: boolean;
  readonly allowedLabel: string;
  /** The response or the lapse; or, if nothing came, how long it was waited for. */
  readonly event?: Span;
  readonly eventLabel: string;
}

export function markOf(
  { check, result, event, at }: CheckRecord,
  startMs: number,
  info?: TracedSignal,
): Mark {
  const span = ({ earliest, latest }: Window): Span => [
    Math.round((earliest - startMs) * 1000) / 1e6,
    Math.round((latest - startMs) * 1000) / 1e6,
  ];
  const common = {
    verdict: result.verdict,
    signal: 'signal' in check ? check.signal : undefined,
    allowedLabel: result.limit && result.measured ? `limit: ${limitWords(result)}` : '',
    eventLabel: result.measured ? `measured ${measuredWords(result)}` : result.verdict,
  };
  if (check.kind === 'delay') {
    const { trigger } = check;
    const { min = 0, max } = result.limit ?? {};
    const waitedTo = trigger.latest + 1000 * (result.measured?.min ?? 0);
    const earliest = trigger.latest + 1000 * min;
    return {
      ...common,
      from: span(trigger),
      fromLabel: trigger.what,
      allowed: span({ earliest, latest: max === undefined ? earliest : trigger.earliest + 1000 * max }),
      open: max === undefined,
      event: result.measured && span(event ?? { earliest: waitedTo, latest: waitedTo }),
    };
  }
  if (check.kind === 'hold' || check.kind === 'latch') {
    return {
      ...common,
      from: span(check.from),
      fromLabel: check.from.what,
      allowed: span({ earliest: check.from.latest, latest: check.to.latest }),
      allowedLabel:
        check.kind === 'hold' ? `must stay ${describeMatch(check.match, info)}` : 'no release out of turn',
      event: event && span(event),
      eventLabel: event
        ? `lapsed${result.measured ? ` after ${measuredWords(result)}` : ''}`
        : result.verdict === 'pass'
          ? 'held'
          : result.verdict,
    };
  }
  const moment = check.kind === 'value' ? check.at : { earliest: at, latest: at };
  return { ...common, from: span(moment), fromLabel: result.name };
}
