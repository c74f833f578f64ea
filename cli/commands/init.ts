import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { fileError, InputError } from '../../harness/input/input-error.ts';
import { shippedFile } from '../../harness/package-path.ts';
import { jsonOption, print, printJson } from '../output.ts';

const STARTER = { rig: 'rig.yaml', spec: 'spec.yaml', plan: 'penalty.plan.ts' };

function writeStarter(folder: string): void {
  const names = Object.values(STARTER);
  const taken = names
    .map((name) => join(folder, name))
    .find((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken)
    throw new InputError(`${taken}: it exists already, so nothing was written. Choose another folder`);
  mkdirSync(folder, { recursive: true });
  for (const name of names)
    writeFileSync(join(folder, name), readFileSync(shippedFile(`rigs/examples/starter/${name}`)), {
      flag: 'wx',
    });
}

function init(folder: string, { json }: { json?: boolean }): void {
  try {
    writeStarter(folder);
  } catch (error) {
    throw fileError(folder, error);
  }
  for (const [kind, name] of Object.entries(STARTER)) {
    if (json) printJson({ kind, file: join(folder, name) });
    else print(`Wrote ${join(folder, name)}`);
  }
  if (!json)
    print(
      `\nIn that folder, run:\n  cabbench run ${STARTER.plan} --rig ${STARTER.rig} --spec ${STARTER.spec}`,
    );
}

export function register(program: Command): void {
  program
    .command('init')
    .description('write a starter rig, spec and plan, which run with no equipment')
    .argument('[folder]', 'made if it is not there', '.')
    .addOption(jsonOption())
    .action(init);
}
