import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../harness/input/input-error.ts';
import { RunWriter } from '../../results/run-writer.ts';
import { counted } from '../../results/wording.ts';
import type { Plan } from '../../testplans/load-plan.ts';
import { exitCodeOf } from '../run/exit-code.ts';
import { onInterruption } from '../run/interruptions.ts';
import { describeRun } from '../run/provenance.ts';
import type { Job } from '../run/run-locally.ts';
import type { View } from '../run/view.ts';
import { connect, describeLoss } from './connection.ts';
import { Coordinator } from './coordinator.ts';
import { Dispatcher } from './dispatcher.ts';
import { Gatherer } from './gatherer.ts';
import { Programme } from './programme.ts';
import { HEARTBEAT_MS } from './protocol.ts';
import { RunLine } from './run-line.ts';

/** Agents that are started together with the run need a moment. */
const WAIT_FOR_AGENTS_MS = 10_000;

type Chosen = Pick<Job, 'tests' | 'shard'>;

export interface LabJob extends Omit<Job, 'rig' | 'plans' | 'operator' | keyof Chosen> {
  readonly named: readonly string[];
  choose(plans: readonly Plan[]): Chosen;
}

/** The run's tests, once each of them has a bench whose agent has its plan. Else what stands in the way. */
async function survey(
  job: LabJob,
  line: RunLine,
  programme: Programme,
): Promise<(Chosen & { plans: Plan[] }) | string> {
  const offers = await line.offers();
  if (offers.length === 0)
    return 'no agent serves this lab. Start one with "cabbench agent --rig RIG --lab URL"';
  const plans = await programme.plansForAll(offers.map(({ unit }) => unit));
  const chosen = job.choose(plans);
  const served = new Set<string>();
  const lacks: string[] = [];
  for (const offer of offers) {
    const { tests, lack } = await programme.shareOf(offer);
    for (const id of tests) served.add(id);
    if (lack !== undefined) lacks.push(`  bench ${offer.name}: ${lack}`);
  }
  const unserved = chosen.tests.filter(({ id }) => !served.has(id)).length;
  if (unserved === 0) return { ...chosen, plans };
  const advice = 'A run sends no plan or spec. Start the agents with the same files';
  return [`no bench can be sent ${counted(unserved, 'test')}. ${advice}:`, ...lacks].join('\n');
}

/** Shares the job's tests among the lab's benches, and gathers one folder of evidence. Gives the exit code. */
export async function runInLab(url: string, job: LabJob, view: View): Promise<number> {
  const connection = await connect(url);
  const line = new RunLine(connection);
  const programme = new Programme(job.named, job.spec);
  const giveUpMs = performance.now() + WAIT_FOR_AGENTS_MS;
  let chosen;
  while (typeof (chosen = await survey(job, line, programme)) === 'string') {
    if (performance.now() > giveUpMs) throw new InputError(`${connection.address}: ${chosen}`);
    await sleep(HEARTBEAT_MS);
  }

  const { out, key, seed, defect, waiveCalibration } = job;
  const start = describeRun({ ...job, ...chosen });
  const writer = new RunWriter(start, {
    out,
    key,
    onTrouble: (reason) => (gatherer.stop ??= { verdict: 'error', reason }),
  });
  const dispatcher = new Dispatcher(chosen.tests);
  const gatherer: Gatherer = new Gatherer(dispatcher, writer, view);
  const terms = { seed, defect, waiveCalibration };
  const coordinator = new Coordinator({ line, programme, dispatcher, gatherer, view, terms });
  let signalCode: number | undefined;
  const stopListening = onInterruption((reason, exitCode) => {
    signalCode ??= exitCode;
    gatherer.stop ??= { verdict: 'aborted', reason };
  });

  view.runStarted(start);
  try {
    await coordinator.work();
  } catch (error) {
    const reason = error instanceof InputError ? error.message : describeLoss(connection, error);
    coordinator.abandon({ verdict: 'error', reason });
  }
  connection.redis.disconnect();
  const result = writer.finish(gatherer.stop);
  stopListening();
  view.runEnded(result, writer.folder);
  return exitCodeOf(result, signalCode);
}
