import type { BenchJournal } from './one-bench.ts';

/** The longest name that Linux gives an interface. can-utils has no room for more. */
const LONGEST_NAME = 15;

/** The bench's CAN frames, sent and received, as `candump -l` writes them. Each link stands for an interface. */
export function* candumpLines({ bench, records }: BenchJournal): Generator<string> {
  const names = new Map(
    bench.links.map(({ name }, index) => [
      name,
      name.length <= LONGEST_NAME ? name : `${name.slice(0, 11)}_${index}`,
    ]),
  );
  for (const record of records) {
    if (record.type !== 'frame' || record.protocol !== 'can') continue;
    const microseconds = String(Math.round(((bench.epochMs ?? 0) + record.at) * 1000)).padStart(16, '0');
    yield `(${microseconds.slice(0, -6)}.${microseconds.slice(-6)}) ${names.get(record.link)} ${record.data}\n`;
  }
}
