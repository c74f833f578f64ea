import { InputError } from '../../harness/input/input-error.ts';
import { findRuns, isRunFolder } from '../../results/history/read-runs.ts';
import { readStart } from '../../results/journal/reader.ts';
import { hashOfFiles } from '../../results/result-builder.ts';
import type { RunStart } from '../../results/run-records.ts';

export interface Shard extends NonNullable<RunStart['shard']> {
  readonly folder: string;
  readonly start: RunStart;
}

/** What the shards of one run have in common. */
const MUST_AGREE: Readonly<Record<string, (shard: Shard) => unknown>> = {
  'number of shards': ({ count }) => count,
  'version of cabbench': ({ start }) => start.versions.cabbench,
  spec: ({ start }) => hashOfFiles(start.specFiles),
  plans: ({ start }) => start.plans.map(({ sha256 }) => sha256),
  'choice of tests': ({ whole }) => whole,
  '--seed': ({ start }) => start.seed,
  '--strict': ({ start }) => start.strict,
  '--repeat': ({ start }) => start.tests.length / new Set(start.tests.map(({ id }) => id)).size,
};

function shardsIn(path: string): Shard[] {
  const shards = findRuns(path).flatMap((folder) => {
    const start = readStart(folder);
    return start.shard && !start.judged ? [{ ...start.shard, folder, start }] : [];
  });
  if (shards.length > 0) return shards;
  throw new InputError(
    `${path}: ${isRunFolder(path) ? 'this run was not' : 'no run in this folder was'} made with --shard`,
  );
}

/** The shards in these folders or below them, in order. Refuses any set that is not one whole run. */
export function readShards(paths: readonly string[]): [Shard, ...Shard[]] {
  const [first, ...others] = paths.flatMap(shardsIn).sort((a, b) => a.index - b.index);
  if (!first) throw new InputError('give the folders of the shards');
  const byIndex = new Map([[first.index, first]]);
  for (const shard of others) {
    const [differing] =
      Object.entries(MUST_AGREE).find(([, of]) => JSON.stringify(of(shard)) !== JSON.stringify(of(first))) ??
      [];
    if (differing !== undefined)
      throw new InputError(
        `${first.folder} and ${shard.folder} are not shards of one run: they differ in ${differing}`,
      );
    const twin = byIndex.get(shard.index);
    if (twin)
      throw new InputError(`${twin.folder} and ${shard.folder} are both shard ${shard.index}/${shard.count}`);
    byIndex.set(shard.index, shard);
  }
  const missing = Array.from({ length: first.count }, (_, place) => place + 1).filter(
    (index) => !byIndex.has(index),
  );
  if (missing.length === 0) return [first, ...others];
  const named = missing.map((index) => `${index}/${first.count}`).join(', ');
  throw new InputError(
    `${missing.length > 1 ? `shards ${named} are` : `shard ${named} is`} missing, so nothing was merged`,
  );
}
