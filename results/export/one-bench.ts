import type { BenchRecord } from '../../harness/bench/journal-records.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { suggest } from '../../harness/input/suggest.ts';
import { readJournal } from '../journal/reader.ts';
import type { BenchStart } from '../run-records.ts';

export interface BenchJournal {
  readonly bench: BenchStart;
  readonly records: Iterable<BenchRecord>;
}

function* recordsOf(folder: string, id: string): Generator<BenchRecord> {
  let own = false;
  for (const record of readJournal(folder)) {
    if (record.type === 'bench' || record.type === 'bench-resumed') own = record.id === id;
    else if (own && record.type !== 'run-start' && record.type !== 'run-end' && record.type !== 'retry')
      yield record;
  }
}

/** Each bench has its own clock, so an export is of one. It must be named if the run had several. */
export function oneBench(folder: string, id: string | undefined): BenchJournal {
  const benches: BenchStart[] = [];
  for (const record of readJournal(folder)) if (record.type === 'bench') benches.push(record);
  const ids = benches.map((bench) => bench.id);
  const bench = id === undefined && benches.length === 1 ? benches[0] : benches.find((one) => one.id === id);
  if (bench) return { bench, records: recordsOf(folder, bench.id) };
  if (benches.length === 0) throw new InputError(`${folder}: no bench took part in this run`);
  throw new InputError(`${folder}: say which bench with --bench. ${suggest(id ?? '', ids)}`);
}
