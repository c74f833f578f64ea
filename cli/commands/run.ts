import { type Command, Option } from 'commander';
import type { BenchTest } from '../../harness/bench/run-test.ts';
import type { Plan } from '../../testplans/load-plan.ts';
import { DEFAULT_SPEC, loadSpec } from '../../testplans/load-spec.ts';
import { collect, numberBetween, seedOption } from '../arguments.ts';
import { viewFor } from '../history/view.ts';
import { jsonOption } from '../output.ts';
import { addEvidenceOptions, type EvidenceOptions, evidenceSettings } from '../run/evidence-options.ts';
import { waitOption } from '../run/locks.ts';
import { DEFAULT_RIG, withRig } from '../run/obtain-rig.ts';
import { terminalOperator } from '../run/operator.ts';
import { runLocally } from '../run/run-locally.ts';
import { loadPlans, type Selection, selectTests } from '../run/selection.ts';
import { parseShard, type Portion, portionOf } from '../run/shards.ts';

interface Options extends Selection, Portion, EvidenceOptions {
  readonly rig: string;
  readonly lab?: string;
  readonly spec: string;
  readonly out?: string;
  readonly seed: number;
  readonly defect?: string;
  readonly strict?: boolean;
  readonly wait?: boolean;
  readonly baseline?: string;
  readonly json?: boolean;
}

async function run(named: string[], options: Options): Promise<number> {
  const { seed, defect, out, wait, strict = false } = options;
  const spec = loadSpec(options.spec);
  const view = viewFor(options);
  const job = { spec, seed, strict, defect, out, ...evidenceSettings(options) };
  const choose = (plans: readonly Plan[]): ReturnType<typeof portionOf<BenchTest>> =>
    portionOf(selectTests(plans, spec, options), options);
  if (options.lab !== undefined) {
    const { runInLab } = await import('../lab/run-in-lab.ts');
    return runInLab(options.lab, { ...job, named, choose }, view);
  }
  const settings = { defect, wait };
  return withRig(options.rig, settings, async (rig) => {
    const plans = await loadPlans(named, { spec, unit: rig.unit });
    return runLocally(
      { ...job, ...choose(plans), rig, plans, operator: terminalOperator(options.operator) },
      view,
    );
  });
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run plans on a rig, and keep the evidence')
    .argument('[plan...]', 'shipped names, files or folders (default: every shipped plan)')
    .option('--rig <rig>', 'a shipped name or a file', DEFAULT_RIG)
    .option('--spec <spec>', 'a shipped name or a file', DEFAULT_SPEC)
    .option('--out <dir>', "the run's own folder (default: a new one in results/runs)")
    .option('--requirement <id>', 'only tests of this requirement; may be repeated', collect)
    .option('--grep <text>', 'only tests whose title has this text')
    .addOption(seedOption())
    .option('--defect <name>', 'give the emulated unit a defect, to see a failure')
    .option('--strict', 'exit 3 if any test is not run')
    .addOption(waitOption())
    .option(
      '--repeat <n>',
      'run each test n times, and show the spread',
      numberBetween(1, 1000, { whole: true }),
    )
    .option('--baseline <dir>', 'say what has changed since that run')
    .option('--shard <i/n>', 'only the i-th of n parts, for "merge" to put together', parseShard)
    .addOption(
      new Option('--lab <url>', 'share the tests among the agents of this Redis').conflicts(['rig', 'wait']),
    );
  addEvidenceOptions(command)
    .addOption(jsonOption())
    .action(async (named: string[], options: Options) => {
      process.exitCode = await run(named, options);
    });
}
