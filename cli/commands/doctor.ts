import type { Command } from 'commander';
import type { Rig } from '../../harness/bench/rig.ts';
import { describeLimit, describeValue } from '../../harness/checks/wording.ts';
import { DEFAULT_SPEC, loadSpec } from '../../testplans/load-spec.ts';
import { numberBetween } from '../arguments.ts';
import { type Examination, examineRig, type Spread } from '../inspect/examine-rig.ts';
import { type LimitReport, limitReports, uncertaintySeconds } from '../inspect/resolution.ts';
import { EXIT, jsonOption, print, printJson, printTable } from '../output.ts';
import { waitOption } from '../run/locks.ts';
import { DEFAULT_RIG, withRig } from '../run/obtain-rig.ts';

interface Options {
  readonly rig: string;
  readonly spec: string;
  readonly seconds: number;
  readonly wait?: boolean;
  readonly json?: boolean;
}

function describeSpread(spread: Spread | undefined): string {
  return spread ? `${[spread.median, spread.p99, spread.max].map((ms) => ms.toFixed(1)).join(' / ')} ms` : '';
}

function printWiring({ links, inputs }: Examination, { ports }: Rig): void {
  printTable([
    ['LINK', 'WHERE', 'READINGS', 'LATENCY (median / p99 / max)', 'STATE'],
    ...links.map(({ link, endpoints, readings, latencyMs, fault }) => [
      link,
      endpoints.join(' '),
      String(readings),
      describeSpread(latencyMs),
      fault ?? 'ok',
    ]),
  ]);
  print();
  printTable([
    ['INPUT', 'LINK', 'WINDOW (median / p99 / max)', 'VALUE'],
    ...inputs.map(({ signal, link, value, fault, windowMs }) => [
      signal,
      link,
      describeSpread(windowMs),
      fault ?? (value === undefined ? 'no message yet' : describeValue(value, ports.get(signal))),
    ]),
  ]);
}

function printLimits(limits: readonly LimitReport[]): void {
  const [first] = limits;
  if (!first) return;
  print(
    `\nA delay is measured to within ${Math.round(first.uncertaintySeconds * 1000)} ms. One nearer than that to its limit may be inconclusive.\n`,
  );
  const rows = new Map<string, { resolvable: boolean; ids: Set<string> }>();
  for (const { limit, resolvable, requirement } of limits) {
    const words = describeLimit(limit, 's');
    rows.set(words, { resolvable, ids: (rows.get(words)?.ids ?? new Set<string>()).add(requirement) });
  }
  printTable([
    ['LIMIT', 'RESOLVED', 'REQUIREMENTS'],
    ...[...rows].map(([words, { resolvable, ids }]) => [
      words,
      resolvable ? 'yes' : 'NO',
      [...ids].join(' '),
    ]),
  ]);
}

async function doctor({ rig: rigName, spec: specName, seconds, wait, json }: Options): Promise<void> {
  const spec = loadSpec(specName);
  process.exitCode = await withRig(rigName, { wait }, async (rig) => {
    const found = await examineRig(rig, seconds);
    const unread = found.inputs.find(({ fault }) => fault);
    const reason = found.fault ?? (unread && `link ${unread.link}: no value was read for ${unread.signal}`);
    // Times from a bench that is failing would promise too much.
    const uncertainty = reason === undefined ? uncertaintySeconds(found) : undefined;
    const limits = uncertainty === undefined ? [] : limitReports(spec, uncertainty);
    const unresolved = limits.filter(({ resolvable }) => !resolvable).length;

    if (json) {
      for (const link of found.links) printJson({ type: 'link', ...link });
      for (const input of found.inputs) printJson({ type: 'input', ...input });
      for (const limit of limits) printJson({ type: 'limit', ...limit });
      printJson({ type: 'doctor', ok: reason === undefined, reason, unresolved });
    } else {
      printWiring(found, rig);
      printLimits(limits);
      if (reason !== undefined) print(`\nThe bench is not ready: ${reason}`);
      else if (uncertainty === undefined)
        print('\nEvery link opened, but no input was read often enough to time.');
      else
        print(
          `\nEvery link works, and ${limits.length - unresolved} of ${limits.length} time limits can be resolved.`,
        );
      print('Nothing was driven, so the outputs are untested.');
    }
    return found.signalCode ?? (reason === undefined ? EXIT.pass : EXIT.error);
  });
}

export function register(program: Command): void {
  program
    .command('doctor')
    .description("check a rig's links, inputs and latency, and which limits it can resolve; drives nothing")
    .option('--rig <rig>', 'a shipped name or a file', DEFAULT_RIG)
    .option('--spec <spec>', 'a shipped name or a file', DEFAULT_SPEC)
    .option('--seconds <n>', 'how long to listen', numberBetween(0.1, 600), 2)
    .addOption(waitOption())
    .addOption(jsonOption())
    .action(doctor);
}
