import type { Command } from 'commander';
import { DEFAULT_SPEC, loadSpec } from '../../testplans/load-spec.ts';
import { collect, numberBetween } from '../arguments.ts';
import { jsonOption } from '../output.ts';
import { DEFAULT_RIG, withRig } from '../run/obtain-rig.ts';
import { runLocally } from '../run/run-locally.ts';
import { loadPlans, type Selection, selectTests } from '../run/selection.ts';
import { jsonView, TerminalView } from '../run/terminal-view.ts';

interface Options extends Selection {
  readonly rig: string;
  readonly spec: string;
  readonly out?: string;
  readonly seed: number;
  readonly defect?: string;
  readonly strict?: boolean;
  readonly json?: boolean;
}

async function run(named: string[], options: Options): Promise<void> {
  const { seed, defect, out, strict = false } = options;
  const spec = loadSpec(options.spec);
  process.exitCode = await withRig(options.rig, { seed, defect }, async (rig) => {
    const plans = await loadPlans(named, { spec, unit: rig.unit });
    const tests = selectTests(plans, spec, options);
    return runLocally(
      { rig, spec, plans, tests, seed, strict, defect, out },
      options.json ? jsonView() : new TerminalView(),
    );
  });
}

export function register(program: Command): void {
  program
    .command('run')
    .description('run plans on a rig, and keep the evidence')
    .argument('[plan...]', 'shipped names, files or folders (default: every shipped plan)')
    .option('--rig <rig>', 'a shipped name or a file', DEFAULT_RIG)
    .option('--spec <spec>', 'a shipped name or a file', DEFAULT_SPEC)
    .option('--out <dir>', "the run's own folder (default: a new one in results/runs)")
    .option('--requirement <id>', 'only tests of this requirement; may be repeated', collect)
    .option('--grep <text>', 'only tests whose title has this text')
    .option('--seed <n>', 'for everything random', numberBetween(0, 2 ** 32 - 1, { whole: true }), 1)
    .option('--defect <name>', 'give the emulated unit a defect, to see a failure')
    .option('--strict', 'exit 3 if any test is not run')
    .addOption(jsonOption())
    .action(run);
}
