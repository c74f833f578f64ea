import type { Command } from 'commander';
import type { DateOrder } from '../../harness/input/csv/dates.ts';
import { OccupancyLog } from '../../harness/wayside/occupancy-log.ts';
import { collect } from '../arguments.ts';
import { withChunks } from '../files/chunks.ts';
import { dateOrderOption } from '../files/date-order.ts';
import { EXIT, flushed, jsonOption, print, printError, printJson } from '../output.ts';

interface Options {
  readonly order: string[];
  readonly dateOrder?: DateOrder;
  readonly json?: boolean;
}

async function report(log: OccupancyLog, { json }: Options): Promise<void> {
  let count = 0;
  for (const finding of log.findings()) {
    if (json) printJson(finding);
    else
      print(`${finding.time}  ${finding.circuit}  ${finding.rule}: ${finding.detail} (line ${finding.line})`);
    if (++count % 1000 === 0) await flushed();
  }
  const { judged, other } = log.rowCount;
  const skipped = other > 0 ? ` Rows about other circuits, not judged: ${other}.` : '';
  if (!json) print(`Findings: ${count}. Rows judged: ${judged}.${skipped}`);
  else if (skipped) printError(skipped.trim());
  log.absences().forEach(printError);
  process.exitCode = count > 0 ? EXIT.fail : EXIT.pass;
}

export function register(program: Command): void {
  program
    .command('loss-of-shunt')
    .description(
      'find breaches of the 3-second rule, vanished trains and bobbing circuits in an occupancy log',
    )
    .argument('<log>', 'a CSV file of time, circuit, and occupied or vacant')
    .requiredOption(
      '--order <circuits>',
      'the circuits of one track in the direction of travel, as A,B,C',
      collect,
    )
    .addOption(dateOrderOption())
    .addOption(jsonOption())
    .addHelpText('after', '\nExits 1 if it finds anything, and 2 if the log cannot be read.')
    .action((path: string, options: Options) =>
      withChunks(path, (chunks) =>
        report(new OccupancyLog(path, chunks, options.order, options.dateOrder), options),
      ),
    );
}
