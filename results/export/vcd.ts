import type { BenchRecord } from '../../harness/bench/journal-records.ts';
import type { SignalType } from '../../harness/signals/signal.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { BenchJournal } from './one-bench.ts';

/** Links deliver their samples a little out of order, and a dump's time may not go back. */
const SORTED_AT_ONCE = 20_000;
const LONGEST_STRING = 500;
const TEST = 'bench.test';

interface Change {
  readonly microseconds: number;
  readonly text: string;
}

/** Strings are GTKWave's extension to IEEE 1364. They end at a space, so such bytes are written in octal. */
function valueText(type: SignalType, value: Value, code: string): string {
  if (type === 'boolean') return `${Number(value)}${code}`;
  if (type === 'number') return `r${Number(value)} ${code}`;
  const text = (typeof value === 'string' ? value : JSON.stringify(value)).slice(0, LONGEST_STRING) || '-';
  const escaped = text.replace(/[^!-[\]-~]/gu, (character) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
  );
  return `s${escaped} ${code}`;
}

type Variables = ReadonlyMap<string, { readonly type: SignalType; readonly code: string }>;

function* changesOf(records: Iterable<BenchRecord>, variables: Variables): Generator<Change> {
  let [offsetMs, endedMs] = [0, -Infinity];
  function* change(signal: string, value: Value, atMs: number): Generator<Change> {
    const variable = variables.get(signal);
    const microseconds = Math.round((atMs + offsetMs) * 1000);
    if (variable) yield { microseconds, text: valueText(variable.type, value, variable.code) };
  }
  for (const record of records) {
    if (record.type === 'sample') {
      yield* change(record.signal, record.value, record.latest);
    } else if (record.type === 'test-start') {
      // A clock that started again is laid after the last test.
      offsetMs = Math.max(offsetMs, endedMs - record.at);
      for (const [signal, value] of Object.entries({ ...record.values, [TEST]: record.id }))
        yield* change(signal, value, record.at);
    } else if (record.type === 'test-end') {
      endedMs = record.at + offsetMs;
      yield* change(TEST, record.verdict, record.at);
    }
  }
}

function* inOrder(changes: Iterable<Change>): Generator<Change> {
  const held: Change[] = [];
  const sorted = (): Change[] => held.sort((a, b) => a.microseconds - b.microseconds);
  for (const change of changes)
    if (held.push(change) >= SORTED_AT_ONCE) yield* sorted().splice(0, SORTED_AT_ONCE / 2);
  yield* sorted();
}

/** The bench's signals as a value change dump. Each change is at the end of its window, when it had surely happened. */
export function* vcdLines({ bench, records }: BenchJournal): Generator<string> {
  const signals = Object.entries({ ...bench.signals, [TEST]: { type: 'state' as const } });
  const variables: Variables = new Map(
    signals.map(([name, { type }], index) => [name, { type, code: `v${index}` }]),
  );
  yield `$version cabbench${bench.emulated ? ', with an emulated unit' : ''} $end\n$timescale 1 us $end\n$scope module cabbench $end\n`;
  for (const [name, { type, code }] of variables) {
    const kind = type === 'boolean' ? 'wire 1' : type === 'number' ? 'real 64' : 'string 1';
    yield `$var ${kind} ${code} ${name.replace(/[^\w.-]/g, '_')} $end\n`;
  }
  yield '$upscope $end\n$enddefinitions $end\n';
  let now = -1;
  for (const { microseconds, text } of inOrder(changesOf(records, variables))) {
    if (Math.max(0, microseconds) > now) yield `#${(now = Math.max(0, microseconds))}\n`;
    yield `${text}\n`;
  }
}
