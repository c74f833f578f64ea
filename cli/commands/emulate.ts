import type { Command } from 'commander';
import { messageOf } from '../../harness/input/input-error.ts';
import { serveEmulators } from '../../rigs/loopback/serve.ts';
import { jsonOption, print, printJson, printTable } from '../output.ts';
import { portVariable } from '../run/emulator-process.ts';
import { onInterruption } from '../run/interruptions.ts';

interface Options {
  readonly rig: string;
  readonly defect?: string;
  readonly json?: boolean;
}

/** Fails if an emulator throws. Started by a run, it ends with that run, which may still need it after a signal. */
function ending(): Promise<void> {
  return new Promise((resolve, reject) => {
    process.on('uncaughtException', (error) => reject(new Error(`an emulator failed: ${messageOf(error)}`)));
    if (!process.send) return;
    onInterruption(() => undefined);
    process.on('disconnect', resolve);
    if (!process.connected) resolve();
  });
}

async function serve(options: Options): Promise<void> {
  const listening = await serveEmulators(options.rig, options);
  if (process.connected) process.send?.(listening);
  if (options.json) return listening.forEach(printJson);
  printTable(listening.map(({ link, host, port }) => [link, `${host}:${port}`]));
  print('\nThe emulators run until Ctrl-C. For other commands to use them:');
  print(`  export ${listening.map(({ link, port }) => `${portVariable(link)}=${port}`).join(' ')}`);
}

export function register(program: Command): void {
  program
    .command('emulate')
    .description('run the emulated equipment as a process, on 127.0.0.1')
    .option('--rig <rig>', 'the rig whose links to serve: a shipped name or a file', 'loopback')
    .option('--defect <name>', 'give the emulated unit a defect')
    .addOption(jsonOption())
    .action(async (options: Options) => void (await Promise.all([ending(), serve(options)])));
}
