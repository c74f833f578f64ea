#!/usr/bin/env node
import { Console } from 'node:console';
import { readdirSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../harness/input/input-error.ts';
import { MODULE_ENDING, moduleNames } from '../harness/package-path.ts';
import { EXIT, flushed, printError } from './output.ts';
import { DESCRIPTION, VERSION } from './version.ts';

async function buildProgram(firstWord: string | undefined): Promise<Command> {
  const program = new Command('cabbench').description(DESCRIPTION).version(VERSION).exitOverride();
  program.hook('preAction', (_, command) => {
    // What a user's plan or module logs must not land among the JSON.
    if (command.opts().json) globalThis.console = new Console(process.stderr);
  });
  const names = moduleNames(readdirSync(new URL('commands/', import.meta.url)));
  // Only the command that was asked for is loaded, with its libraries.
  for (const name of firstWord !== undefined && names.includes(firstWord) ? [firstWord] : names) {
    const command = (await import(`./commands/${name}${MODULE_ENDING}`)) as {
      register(program: Command): void;
    };
    command.register(program);
  }
  return program;
}

try {
  await (await buildProgram(process.argv[2])).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.pass : EXIT.usage;
  } else {
    printError(process.env.CABBENCH_DEBUG && error instanceof Error ? String(error.stack) : messageOf(error));
    process.exitCode = error instanceof InputError ? EXIT.usage : EXIT.error;
  }
}

// A user's plan or a library may have left a timer or a socket behind. Once our output has been taken, we go.
for (const stream of [process.stdout, process.stderr]) await flushed(stream);
process.exit();
