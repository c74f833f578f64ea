import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../harness/input/input-error.ts';
import { FILES } from '../../results/files.ts';
import { writeWhole } from '../../results/folder.ts';
import { historyOf, type UnitHistory } from '../../results/history/history.ts';
import { historyPage } from '../../results/history/page.ts';
import { isRunFolder, readRuns } from '../../results/history/read-runs.ts';
import { numberBetween } from '../arguments.ts';
import { printHistory, printHistoryJson } from '../history/print-history.ts';
import { jsonOption, print, printError } from '../output.ts';

interface Options {
  readonly last: number;
  readonly out?: string;
  readonly json?: boolean;
}

function pagePath(path: string): string {
  if (!/\.html?$/i.test(path)) throw new InvalidArgumentError('Give a file that ends in .html.');
  if (isRunFolder(dirname(path))) throw new InvalidArgumentError("A run's folder is sealed. Choose another.");
  return path;
}

function writePage(path: string, root: string, histories: readonly UnitHistory[], leftOut: string[]): void {
  const linkTo = (run: string): string =>
    relative(resolve(dirname(path)), resolve(root, isRunFolder(root) ? '' : run, FILES.report))
      .split(sep)
      .map(encodeURIComponent)
      .join('/');
  writeWhole(dirname(path), { path: basename(path), text: historyPage(histories, leftOut, linkTo) });
}

function history(root: string, { last, out, json }: Options): void {
  const { sightings, leftOut } = readRuns(root);
  for (const why of leftOut) printError(`left out ${why}`);
  if (sightings.length === 0) throw new InputError(`${root}: there is no run to read in this folder`);
  const histories = historyOf(sightings, last);
  if (out !== undefined) writePage(out, root, histories, leftOut);
  if (json) return printHistoryJson(histories);
  printHistory(histories);
  print(out === undefined ? '\nFor a page with charts, add --out history.html' : `\nPage: ${out}`);
}

export function register(program: Command): void {
  program
    .command('history')
    .description('show new failures, fixed and flipping tests, and shrinking margins, over a folder of runs')
    .argument('[dir]', 'a folder with runs in it or below it', join('results', 'runs'))
    .option(
      '--last <n>',
      'how many runs of each test to look at',
      numberBetween(2, 1000, { whole: true }),
      30,
    )
    .option('--out <file>', 'also write it as a page', pagePath)
    .addOption(jsonOption())
    .action(history);
}
