import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../harness/input/input-error.ts';
import { dateOrderOption } from '../files/date-order.ts';
import { jsonOption } from '../output.ts';
import { keyOption } from '../run/evidence-options.ts';
import { judgeRun } from '../check/judge-run.ts';
import { type CheckOptions, judgeTrace } from '../check/judge-trace.ts';
import { exitCodeOf } from '../run/exit-code.ts';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function check(path: string, options: CheckOptions): Promise<void> {
  if (options.key !== undefined && options.out === undefined)
    throw new InputError('--key signs the folder that --out names');
  const verdict = isFolder(path) ? judgeRun(path, options) : await judgeTrace(path, options);
  process.exitCode = exitCodeOf({ verdict });
}

export function register(program: Command): void {
  program
    .command('check')
    .description("judge a stored run again, or a recorder's CSV file, with no bench")
    .argument(
      '<dir-or-csv>',
      "a run's folder, or a CSV file with a time column and columns named for signals",
    )
    .option('--spec <spec>', "a shipped name or a file (default: the run's own, or standard for a CSV file)")
    .option('--out <dir>', 'also write a folder of evidence, with a report')
    .option('--map <file>', 'a YAML file that says which signal each column holds, and in what unit')
    .addOption(dateOrderOption())
    .addOption(keyOption())
    .addOption(jsonOption())
    .addHelpText('after', '\nExits as "run" does. A trace with no occasion to judge exits 2.')
    .action(check);
}
