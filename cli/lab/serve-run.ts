import { buffer, exhaustMap, filter, interval, merge, type Subscription } from 'rxjs';
import { Bench, type Stop } from '../../harness/bench/bench.ts';
import type { Rig } from '../../harness/bench/rig.ts';
import { runTest } from '../../harness/bench/run-test.ts';
import { messageOf } from '../../harness/input/input-error.ts';
import { guardBench } from '../run/guard-bench.ts';
import { withRig } from '../run/obtain-rig.ts';
import { describeBench } from '../run/provenance.ts';
import type { AgentLine } from './agent-line.ts';
import { HEARTBEAT_MS, type TestJob } from './protocol.ts';
import type { Shelf } from './shelf.ts';

const TRACE_EVERY_MS = 100;
const TRACE = new Set(['sample', 'alive', 'frame']);

export interface Agent {
  readonly line: AgentLine;
  readonly shelf: Shelf;
  readonly rig: string;
  readonly defect?: string;
  tell(
    event: { type: 'test'; id: string; title: string; verdict: string } | { type: 'note'; text: string },
  ): void;
}

/** A verdict goes at once, so that a failure is on record even if the agent dies in the next moment. */
function forwardRecords(bench: Bench, line: AgentLine, run: string): Subscription {
  const due$ = merge(interval(TRACE_EVERY_MS), bench.records$.pipe(filter(({ type }) => !TRACE.has(type))));
  return bench.records$
    .pipe(
      buffer(due$),
      filter((records) => records.length > 0),
    )
    .subscribe((records) => void line.report(run, { type: 'records', records }));
}

/** One run's use of the bench, from its first job until it lets go. */
class Visit {
  /** A job of the next run, met while waiting for one of this. */
  leftOver: TestJob | undefined;
  private testing = true;

  constructor(
    private readonly agent: Agent,
    private readonly first: TestJob,
  ) {}

  async serve(rig: Rig, defect: string | undefined): Promise<Stop | undefined> {
    const { line, shelf, tell } = this.agent;
    const { run, seed, waiveCalibration } = this.first;
    const spec = shelf.spec(this.first.spec);
    const plans = await shelf.load(this.first.plans, spec, rig.unit);
    const tests = new Map(plans.flatMap((plan) => plan.tests).map((test) => [test.id, test]));
    const bench = new Bench(rig);
    const start = describeBench(bench, { id: this.first.bench, defect, waiveCalibration });
    await line.report(run, { type: 'records', records: [start] });

    const following = forwardRecords(bench, line, run);
    following.add(this.watch(bench));
    await guardBench(bench, async () => {
      await bench.open();
      for (let job: TestJob | undefined = this.first; job && !bench.stopped; job = await this.next(bench)) {
        const test = tests.get(job.test);
        if (!test) throw new Error(`the plans make no test ${job.test} for this unit`);
        const { verdict } = await runTest(bench, test, { spec, seed });
        tell({ type: 'test', id: test.id, title: test.title, verdict });
      }
      for (const plan of plans) if (!bench.stopped) await plan.close();
    });
    following.unsubscribe();
    return bench.stopped;
  }

  /** Stops the bench if the agent must end, or if the run goes away in the middle of a test. */
  private watch(bench: Bench): Subscription {
    const { line } = this.agent;
    const checkClaim = async (): Promise<void> => {
      if (!(await line.isClaimedBy(this.first.run)) && this.testing) bench.abort('the run let the bench go');
    };
    const watching = interval(HEARTBEAT_MS).pipe(exhaustMap(checkClaim)).subscribe();
    watching.add(line.stop$.subscribe((stop) => stop && bench.abort(stop.reason)));
    return watching;
  }

  private async next(bench: Bench): Promise<TestJob | undefined> {
    const { line } = this.agent;
    const { run } = this.first;
    this.testing = false;
    if (!bench.stopped) await line.report(run, { type: 'ready' });
    while (!bench.stopped && (await line.isClaimedBy(run))) {
      const job = await line.poll();
      if (!job) continue;
      this.testing = job.run === run;
      if (this.testing) return job;
      this.leftOver = job;
      break;
    }
    return undefined;
  }
}

/** Opens the bench for the run that sent `job`, and leaves it safe and closed. Gives another run's job, if one came. */
export async function serveRun(agent: Agent, job: TestJob): Promise<TestJob | undefined> {
  const { line, tell } = agent;
  const visit = new Visit(agent, job);
  const defect = job.defect ?? agent.defect;
  let stop: Stop | undefined;
  try {
    if (await line.isClaimedBy(job.run))
      stop = await withRig(agent.rig, { defect }, (rig) => visit.serve(rig, defect));
  } catch (error) {
    stop = { verdict: 'error', reason: messageOf(error) };
  }
  await line.report(job.run, { type: 'closed', stop });
  tell({ type: 'note', text: stop ? `Left the run: ${stop.reason}` : 'The run is done with this bench' });
  return visit.leftOver;
}
