import type { Command } from 'commander';
import { viewFor } from '../history/view.ts';
import { mergeShards } from '../lab/merge-shards.ts';
import { readShards } from '../lab/shard-set.ts';
import { jsonOption } from '../output.ts';
import { evidenceSettings, keyOption } from '../run/evidence-options.ts';
import { exitCodeOf } from '../run/exit-code.ts';

interface Options {
  readonly out?: string;
  readonly key?: string;
  readonly json?: boolean;
}

function merge(folders: string[], options: Options): void {
  const { key } = evidenceSettings(options);
  process.exitCode = exitCodeOf(
    mergeShards(readShards(folders), { out: options.out, key }, viewFor(options)),
  );
}

export function register(program: Command): void {
  program
    .command('merge')
    .description('put the shards of "run --shard" together as one run')
    .argument('<dir...>', 'the folder of each shard, or a folder with them in it')
    .option('--out <dir>', "the merged run's own folder (default: a new one in results/runs)")
    .addOption(keyOption())
    .addOption(jsonOption())
    .action(merge);
}
