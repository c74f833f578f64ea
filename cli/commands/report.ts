import { join } from 'node:path';
import type { Command } from 'commander';
import { FILES } from '../../results/files.ts';
import { rebuildRun } from '../../results/rebuild.ts';
import { countVerdicts } from '../../results/result.ts';
import { counted, tallyWords } from '../../results/wording.ts';
import { jsonOption, print, printJson } from '../output.ts';
import { type EvidenceOptions, evidenceSettings, keyOption } from '../run/evidence-options.ts';

function report(folder: string, options: EvidenceOptions & { json?: boolean }): void {
  const { result, written, setAside } = rebuildRun(folder, evidenceSettings(options));
  const { verdict, reason, benchSeconds } = result;
  const counts = countVerdicts(result.tests);
  if (options.json)
    return printJson({ type: 'run', verdict, reason, benchSeconds, counts, folder, written, setAside });
  print(`${verdict.toUpperCase()}  ${tallyWords(counts)}${reason === undefined ? '' : `; ${reason}`}`);
  print(
    written.length > 0
      ? `Rebuilt ${counted(written.length, 'file')} from the journal.`
      : 'Nothing needed rebuilding.',
  );
  if (setAside.length > 0)
    print(`The journal is not as it was sealed. The sealed files are kept: ${setAside.join(', ')}`);
  print(`Report: ${join(folder, FILES.report)}`);
}

export function register(program: Command): void {
  program
    .command('report')
    .description("rebuild a run's result and reports from its journal, even one that was cut off")
    .argument('<dir>', "the run's folder")
    .addOption(keyOption())
    .addOption(jsonOption())
    .addHelpText('after', '\nExits 0 once the files are there, whatever the verdict of the run.')
    .action(report);
}
