import { join } from 'node:path';
import type { Stop } from '../../harness/bench/bench.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { FILES, sha256OfFile } from '../../results/files.ts';
import { groupBy } from '../../results/group-by.ts';
import { verifyRun } from '../../results/integrity/verify.ts';
import { readJournal } from '../../results/journal/reader.ts';
import type { RunResult } from '../../results/result.ts';
import type { RunEnd, RunStart } from '../../results/run-records.ts';
import { RunWriter, type WriterSettings } from '../../results/run-writer.ts';
import { CUT_OFF } from '../../results/test-ledger.ts';
import type { View } from '../run/view.ts';
import { OpenTest } from './open-test.ts';
import type { Shard } from './shard-set.ts';

const KILLED: Stop = { verdict: 'aborted', reason: CUT_OFF };

/** A new manifest must not vouch for what the old one would have exposed. */
function requireIntact({ folder }: Shard): void {
  const [trouble] = verifyRun(folder).troubles;
  if (!trouble) return;
  const unsealed = trouble.file === FILES.manifest && trouble.change === 'removed';
  throw new InputError(
    `${folder}: it does not verify, so nothing was merged. ${trouble.file}: ${trouble.says}` +
      (unsealed ? '. If it was killed, rebuild it with "cabbench report"' : ''),
  );
}

function startOfWhole(shards: readonly [Shard, ...Shard[]]): RunStart {
  const starts = shards.map(({ start }) => start);
  const [{ start, whole }] = shards;
  const listed = groupBy(
    starts.flatMap(({ tests }) => tests),
    ({ id }) => id,
  );
  const repeatsOf = new Map(listed.map((repeats) => [repeats[0].id, repeats]));
  const unlisted = whole.find((id) => !repeatsOf.has(id));
  if (unlisted !== undefined)
    throw new InputError(`no shard holds the test ${unlisted}, so nothing was merged`);
  return {
    ...start,
    startedAt: starts.map(({ startedAt }) => startedAt).sort()[0] ?? start.startedAt,
    operator: [...new Set(starts.flatMap(({ operator }) => operator ?? []))].join(', ') || undefined,
    tests: whole.flatMap((id) => repeatsOf.get(id) ?? []),
    shard: undefined,
    mergedFrom: shards.map(({ folder }) => ({
      path: folder,
      sha256: sha256OfFile(join(folder, FILES.journal)),
    })),
  };
}

function copyShard({ folder, index }: Shard, writer: RunWriter): RunEnd | undefined {
  let end: RunEnd | undefined;
  const open = new OpenTest();
  for (const record of readJournal(folder)) {
    open.follow(record);
    if (record.type === 'run-end') {
      end = record;
    } else if (record.type === 'bench' || record.type === 'bench-resumed') {
      writer.record({ ...record, id: `${record.id} (shard ${index})` });
    } else if (record.type !== 'run-start') {
      writer.record(record);
    }
  }
  const unfinished = open.ending(KILLED);
  if (unfinished) writer.record(unfinished);
  return end;
}

/** Writes the shards' journals as that of one run. It stopped early if any of them did. */
export function mergeShards(
  shards: readonly [Shard, ...Shard[]],
  settings: WriterSettings,
  view: View,
): RunResult {
  shards.forEach(requireIntact);
  const start = startOfWhole(shards);
  const writer = new RunWriter(start, settings);
  const ends = shards.map((shard) => copyShard(shard, writer));
  const stops = ends.flatMap((end, place): Stop[] => {
    const stop = end ? end.stop : KILLED;
    return stop ? [{ ...stop, reason: `shard ${place + 1}: ${stop.reason}` }] : [];
  });
  const stop = stops.find(({ verdict }) => verdict === 'aborted') ?? stops[0];
  const result = writer.finish(
    stop && { ...stop, reason: stops.map(({ reason }) => reason).join('; ') },
    ends
      .flatMap((end) => end?.endedAt ?? [])
      .sort()
      .at(-1),
  );
  view.runStarted(start);
  for (const test of result.tests) view.testEnded(test);
  view.runEnded(result, writer.folder);
  return result;
}
