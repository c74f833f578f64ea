import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { InputError } from '../../harness/input/input-error.ts';
import { YamlFile } from '../../harness/input/yaml-file.ts';
import { MODULE_ENDING } from '../../harness/package-path.ts';
import { rigPath, type RigSettings } from '../../rigs/load-rig.ts';
import type { Listening } from '../../rigs/loopback/serve.ts';
import { EXIT, printError } from '../output.ts';

type Environment = NonNullable<RigSettings['environment']>;

const MAIN = new URL(`../main${MODULE_ENDING}`, import.meta.url);
const PORT_VARIABLE = /^EMULATED_\w+_PORT$/;
const START_TIMEOUT_MS = 60_000;
/** The emulators keep almost nothing, but left to itself V8 goes on enlarging their heap. */
const SMALL_YOUNG_HEAP = '--max-semi-space-size=4';

export function portVariable(link: string): string {
  return `EMULATED_${link.toUpperCase().replace(/\W/g, '_')}_PORT`;
}

/** The variables through which a rig asks where the emulators are. */
function portVariablesOf(path: string, environment: Environment): string[] {
  const asked = new Set<string>();
  const noting = new Proxy(environment, {
    get(_, name: string) {
      if (!PORT_VARIABLE.test(name)) return environment[name];
      asked.add(name);
      return '0';
    },
  });
  YamlFile.read(fs, path, noting);
  return [...asked];
}

async function withEmulatorProcess<T>(
  args: readonly string[],
  env: Environment,
  work: (listening: readonly Listening[]) => Promise<T>,
): Promise<T> {
  const child = fork(MAIN, ['emulate', ...args], {
    execArgv: [
      SMALL_YOUNG_HEAP,
      ...(MODULE_ENDING === '.ts' ? ['--import', import.meta.resolve('tsx')] : []),
    ],
    env,
    // Out of the terminal's reach, because the safe state that follows Ctrl-C still has to get to it.
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let complaint = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (complaint += text));
  const cause = (): string => complaint.replace(/^cabbench: /, '').trim();
  const closed = once(child, 'close');
  const giveUp = setTimeout(() => child.kill('SIGKILL'), START_TIMEOUT_MS);
  let started = false;
  try {
    const [listening] = (await Promise.race([once(child, 'message'), closed])) as [unknown];
    clearTimeout(giveUp);
    started = Array.isArray(listening);
    if (started) return await work(listening as Listening[]);
    if (child.exitCode === EXIT.usage) throw new InputError(cause());
    throw new Error(`the emulators did not start: ${cause() || `they ended with ${child.signalCode}`}`);
  } finally {
    clearTimeout(giveUp);
    child.kill('SIGKILL');
    await closed;
    if (started && child.exitCode !== null) printError(cause());
  }
}

/** Gives `work` an environment for the rig. If that wants emulators and names none, they run on free ports meanwhile. */
export async function withEmulators<T>(
  nameOrPath: string,
  { defect, environment = process.env }: RigSettings,
  work: (environment: Environment) => Promise<T>,
): Promise<T> {
  const path = rigPath(nameOrPath);
  const variables = portVariablesOf(path, environment);
  const given = variables.find((name) => environment[name]);
  if (given !== undefined && defect !== undefined)
    throw new InputError(
      `${given} names emulators that are running already. Give --defect to "cabbench emulate"`,
    );
  if (given !== undefined || variables.length === 0) return work(environment);

  const args = [`--rig=${path}`, ...(defect === undefined ? [] : [`--defect=${defect}`])];
  const anyPorts = Object.fromEntries(variables.map((name) => [name, '0']));
  return withEmulatorProcess(args, { ...environment, ...anyPorts }, (listening) => {
    const ports = Object.fromEntries(listening.map(({ link, port }) => [portVariable(link), String(port)]));
    const stray = variables.find((name) => !(name in ports));
    if (stray)
      throw new InputError(
        `${path}: ${stray} must be named after its link: ${Object.keys(ports).join(', ')}`,
      );
    return work({ ...environment, ...ports });
  });
}
