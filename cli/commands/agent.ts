import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import { Bench } from '../../harness/bench/bench.ts';
import type { Rig } from '../../harness/bench/rig.ts';
import { sha256 } from '../../results/files.ts';
import { DEFAULT_SPEC } from '../../testplans/load-spec.ts';
import { AgentLine } from '../lab/agent-line.ts';
import { connect } from '../lab/connection.ts';
import type { Offer, TestJob } from '../lab/protocol.ts';
import { type Agent, serveRun } from '../lab/serve-run.ts';
import { Shelf } from '../lab/shelf.ts';
import { EXIT, jsonOption, print, printError, printJson } from '../output.ts';
import { guardBench } from '../run/guard-bench.ts';
import { onInterruption } from '../run/interruptions.ts';
import { withRig } from '../run/obtain-rig.ts';
import { VERSION } from '../version.ts';

interface Options {
  readonly rig: string;
  readonly lab: string;
  readonly name?: string;
  readonly spec: string;
  readonly defect?: string;
  readonly json?: boolean;
}

/** An agent that was killed may have left its outputs driven, so each one starts by making its bench safe. */
async function tryBench(rig: Rig): Promise<{ rig: Rig; bench: Bench; signalCode?: number }> {
  const bench = new Bench(rig);
  return { rig, bench, signalCode: await guardBench(bench, () => bench.open()) };
}

async function serve(agent: Agent, greeting: string): Promise<void> {
  const { line } = agent;
  let exitCode: number = EXIT.error;
  onInterruption((reason, signalCode) => {
    if (!line.stop$.value) exitCode = signalCode;
    line.stop({ verdict: 'aborted', reason });
  });
  await line.open();
  agent.tell({ type: 'note', text: greeting });
  let job: TestJob | undefined;
  while (!line.stop$.value) job = await (job ? serveRun(agent, job) : line.poll());
  printError(line.stop$.value.reason);
  await line.close();
  process.exitCode = exitCode;
}

async function runAgent(ownPlans: string[], options: Options): Promise<void> {
  const { defect, json } = options;
  const connection = await connect(options.lab);
  const { rig, bench, signalCode } = await withRig(options.rig, { defect }, tryBench);
  if (bench.stopped) {
    printError(bench.stopped.reason);
    process.exitCode = signalCode ?? EXIT.error;
    return;
  }
  const shelf = await Shelf.stock(ownPlans, options.spec, rig.unit);
  const offer: Offer = {
    agent: randomUUID(),
    name: options.name || rig.name,
    version: VERSION,
    unit: rig.unit,
    kind: sha256(JSON.stringify([Object.keys(bench.signals).sort(), rig.unit.traits])),
    plans: [...shelf.plans.keys()],
    specs: [...shelf.specs.keys()],
  };
  const tell: Agent['tell'] = (event) => {
    if (json) printJson(event);
    else print(event.type === 'note' ? event.text : `  ${event.verdict.toUpperCase()}  ${event.title}`);
  };
  await serve(
    { line: new AgentLine(connection, offer), shelf, rig: options.rig, defect, tell },
    `Bench ${offer.name} is safe, and ready for runs from ${connection.address}`,
  );
}

export function register(program: Command): void {
  program
    .command('agent')
    .description('serve one bench to "run --lab", until interrupted')
    .argument('[plan...]', 'your own plans, to serve as well as the shipped ones')
    .requiredOption('--rig <rig>', 'a shipped name or a file')
    .option('--lab <url>', "the lab's Redis", 'redis://127.0.0.1:6379')
    .option('--name <name>', "what the evidence calls this bench (default: the rig's name)")
    .option('--spec <spec>', 'your own spec, to serve as well as the shipped ones', DEFAULT_SPEC)
    .option('--defect <name>', 'give the emulated unit a defect')
    .addOption(jsonOption())
    .action(runAgent);
}
