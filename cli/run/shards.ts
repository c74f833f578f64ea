import { InvalidArgumentError } from 'commander';
import { InputError } from '../../harness/input/input-error.ts';
import type { RunStart } from '../../results/run-records.ts';
import { counted } from '../../results/wording.ts';

export interface Portion {
  readonly shard?: { readonly index: number; readonly count: number };
  readonly repeat?: number;
}

export function parseShard(text: string): Portion['shard'] {
  const [, index = 0, count = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(text.trim())?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N, with I from 1 to N: 2/3 is the second of three shards.');
}

/** Tests are dealt out in turn, because neighbours take about as long as each other. Repeats stay together. */
export function portionOf<Test extends { readonly id: string }>(
  tests: readonly Test[],
  { shard, repeat = 1 }: Portion,
): { tests: Test[]; shard?: RunStart['shard'] } {
  if (shard && shard.count > tests.length)
    throw new InputError(`${counted(tests.length, 'test')} cannot fill ${shard.count} shards`);
  const own = tests.filter((_, place) => !shard || place % shard.count === shard.index - 1);
  return {
    tests: own.flatMap((test) => Array<Test>(repeat).fill(test)),
    shard: shard && { ...shard, whole: tests.map(({ id }) => id) },
  };
}
