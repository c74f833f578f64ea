import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import Mocha from 'mocha';
import '../harness/bench/chai-plugin.ts';
import { type Planning, whilePlanning } from '../harness/bench/planning.ts';
import type { BenchTest } from '../harness/bench/run-test.ts';
import { InputError, messageOf } from '../harness/input/input-error.ts';
import { suggest } from '../harness/input/suggest.ts';
import { isPath, MODULE_ENDING } from '../harness/package-path.ts';
import { MochaTests } from './mocha-tests.ts';
import { placeInPlan } from './place-in-plan.ts';

const SHIPPED = fileURLToPath(new URL('.', import.meta.url));
/** The order in which they run: the quick routine test first. */
const SHIPPED_PLANS = ['departure', 'cab-signal', 'atc', 'acses', 'eot', 'alerter', 'wayside', 'incidents'];
const MOCHA_GLOBALS = /^(x?describe|x?context|x?it|x?specify|before|after|beforeEach|afterEach|run)$/;

export interface Plan {
  readonly name: string;
  readonly shipped: boolean;
  readonly files: readonly string[];
  readonly tests: readonly BenchTest[];
  /** Runs the `after` hooks of the suites that were entered. */
  close(): Promise<void>;
}

export function shippedPlans(): string[] {
  return [...SHIPPED_PLANS];
}

function planFilesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((file) => /\.plan\.m?[jt]s$/.test(file))
    .sort()
    .map((file) => join(folder, file));
}

function filesOf(nameOrPath: string): string[] {
  if (shippedPlans().includes(nameOrPath)) {
    return planFilesIn(join(SHIPPED, nameOrPath)).filter((file) => file.endsWith(MODULE_ENDING));
  }
  if (!existsSync(nameOrPath)) {
    if (isPath(nameOrPath)) throw new InputError(`${nameOrPath}: no such file or folder`);
    throw new InputError(`there is no shipped plan "${nameOrPath}". ${suggest(nameOrPath, shippedPlans())}`);
  }
  if (/\.ya?ml$/i.test(nameOrPath))
    throw new InputError(
      `${nameOrPath}: a plan is a .ts or .js file. For a rig or a spec, use --rig or --spec`,
    );
  const files = statSync(nameOrPath).isDirectory() ? planFilesIn(nameOrPath) : [nameOrPath];
  if (files.length === 0) throw new InputError(`${nameOrPath}: this folder has no *.plan.ts file`);
  return files.map((file) => resolve(file));
}

let loads = 0;

/** Collects a plan's tests with mocha. Load one plan at a time: mocha's `describe` and `it` are globals. */
export async function loadPlan(
  nameOrPath: string,
  { spec, unit }: Planning,
  importUsers: (url: URL) => Promise<unknown> = (url) => import(url.href),
): Promise<Plan> {
  const shipped = shippedPlans().includes(nameOrPath);
  const files = filesOf(nameOrPath);
  const name = basename(resolve(nameOrPath)).replace(/(\.plan)?\.m?[jt]s$/, '');
  const mocha = new Mocha({ timeout: 0 });
  const readingsOf = new Map<string | undefined, Record<string, unknown>>();
  const globalsBefore = Object.entries(globalThis).filter(([key]) => MOCHA_GLOBALS.test(key));
  for (const file of files) {
    const specReadings = {};
    readingsOf.set(file, specReadings);
    mocha.suite.emit('pre-require', globalThis, file, mocha);
    // A fresh URL, because the tests that a plan makes depend on the spec and the unit.
    const url = new URL(`?load=${++loads}`, pathToFileURL(file));
    try {
      await whilePlanning({ spec: spec.recording(specReadings), unit }, () =>
        shipped ? import(url.href) : importUsers(url),
      );
    } catch (error) {
      throw shipped && error instanceof InputError
        ? new InputError(`plan ${name}: ${error.message}`)
        : new InputError(`${placeInPlan(file, error)}: ${messageOf(error)}`);
    } finally {
      Object.assign(globalThis, Object.fromEntries(globalsBefore));
    }
  }

  if ((mocha.suite as unknown as { hasOnly(): boolean }).hasOnly()) {
    throw new InputError(
      `${nameOrPath}: ".only" would leave tests out without a word. Remove it, and use --grep`,
    );
  }
  const suite = new MochaTests(mocha.suite);
  const tests = suite.tests(name, [...spec.data.requirements.keys()], readingsOf);
  if (tests.length === 0) throw new InputError(`${nameOrPath}: the plan has no tests`);
  return { name, shipped, files, tests, close: () => suite.close() };
}
