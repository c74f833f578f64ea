import type { Command } from 'commander';
import { readPublicKey } from '../../results/integrity/keys.ts';
import { type Verification, verifyRun } from '../../results/integrity/verify.ts';
import { counted } from '../../results/wording.ts';
import { EXIT, jsonOption, print, printJson } from '../output.ts';

interface Options {
  readonly key?: string;
  readonly json?: boolean;
}

/** What an intact folder proves, and what it does not. */
function proofOf({ signedBy }: Verification, { key }: Options): string {
  if (signedBy === undefined) {
    return (
      'The manifest is unsigned. It shows that nothing was damaged or casually edited. It does not prove who made ' +
      'the run, or that it is the original: anybody could have rewritten the files and the hashes together.'
    );
  }
  if (key !== undefined)
    return `It was signed with the key that you gave, ${signedBy}, and has not changed since.`;
  return (
    `It was signed with the key ${signedBy}. That key came with the folder, so it proves nothing of who signed ` +
    'until you check it against your own copy with --key.'
  );
}

function verify(folder: string, options: Options): void {
  const found = verifyRun(folder, {
    publicKey: options.key === undefined ? undefined : readPublicKey(options.key),
  });
  const { troubles, ...totals } = found;
  const proves = found.intact ? proofOf(found, options) : undefined;
  process.exitCode = found.intact ? EXIT.pass : EXIT.fail;
  if (options.json) {
    for (const trouble of troubles) printJson({ type: 'trouble', ...trouble });
    return printJson({ type: 'verification', ...totals, proves });
  }
  for (const { file, line, says } of troubles)
    print(`${file}${line === undefined ? '' : `:${line}`}: ${says}`);
  if (!found.intact) return print(`NOT INTACT  ${folder}`);
  print(`INTACT  ${folder}: ${counted(found.files, 'file')} and ${counted(found.records, 'journal record')}`);
  print(proves);
  if (found.rebuilt)
    print('The run did not seal this folder: "cabbench report" did, and vouches only for the time since.');
  if (found.others.length > 0) print(`Not the run's own, and not covered: ${found.others.join(', ')}`);
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('name any file or record of a run that was changed, removed or added')
    .argument('<dir>', "the run's folder")
    .option('--key <file>', 'require a signature by this Ed25519 public key')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExits 0 if the folder is intact, whatever the verdict of the run, and 1 if it is not.',
    )
    .action(verify);
}
