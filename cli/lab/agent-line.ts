import type { Job, Worker } from 'bullmq';
import { BehaviorSubject, exhaustMap, interval, type Subscription } from 'rxjs';
import type { Stop } from '../../harness/bench/bench.ts';
import { type Connection, describeLoss, removeQueue } from './connection.ts';
import {
  HEARTBEAT_MS,
  jobSchema,
  KEYS,
  LEASE_MS,
  type News,
  type Offer,
  POLL_SECONDS,
  type Report,
  type TestJob,
} from './protocol.ts';

/** Reports to a run that has died are thrown away after this long. */
const REPORTS_KEPT_MS = 600_000;
/** The run decides when a job is lost, by the agent's lease. BullMQ's own lock must never lapse first. */
const LOCK_MS = 7 * 86_400_000;

/** An agent's line to the lab. Trouble with it does not throw: it shows in `stop$`. */
export class AgentLine {
  /** Why the agent must end, once it must. */
  readonly stop$ = new BehaviorSubject<Stop | undefined>(undefined);
  private readonly worker: Worker;
  private beating: Subscription | undefined;
  private taken: Job | undefined;
  /** Ends each wait that is under way. */
  private readonly waits = new Set<(value: undefined) => void>();
  private broken = false;

  constructor(
    private readonly connection: Connection,
    private readonly offer: Offer,
  ) {
    this.worker = connection.worker(offer.agent, { drainDelay: POLL_SECONDS, lockDuration: LOCK_MS });
  }

  async open(): Promise<void> {
    const { redis } = this.connection;
    const key = KEYS.offer(this.offer.agent);
    await redis.set(key, JSON.stringify(this.offer), 'PX', LEASE_MS);
    await redis.sadd(KEYS.agents, this.offer.agent);
    const renew = async (): Promise<void> => {
      if ((await this.attempt(redis.pexpire(key, LEASE_MS))) === 0)
        this.stop({ verdict: 'error', reason: 'the agent was silent for so long that the lab gave it up' });
    };
    this.beating = interval(HEARTBEAT_MS).pipe(exhaustMap(renew)).subscribe();
  }

  stop(stop: Stop): void {
    if (!this.stop$.value) this.stop$.next(stop);
  }

  /** The next job, if one comes soon. Asking for it finishes the one before. */
  async poll(): Promise<TestJob | undefined> {
    const { agent } = this.offer;
    if (this.taken) await this.attempt(this.taken.moveToCompleted(null, agent, false));
    this.taken = await this.attempt(this.worker.getNextJob(agent));
    return jobSchema.safeParse(this.taken?.data).data;
  }

  async isClaimedBy(run: string): Promise<boolean> {
    return (await this.attempt(this.connection.redis.get(KEYS.claim(this.offer.agent)))) === run;
  }

  async report(run: string, news: News): Promise<void> {
    const { redis } = this.connection;
    const report: Report = { ...news, agent: this.offer.agent };
    const key = KEYS.reports(run);
    await this.attempt(
      Promise.all([redis.rpush(key, JSON.stringify(report)), redis.pexpire(key, REPORTS_KEPT_MS)]),
    );
  }

  async close(): Promise<void> {
    const { redis } = this.connection;
    const { agent } = this.offer;
    this.beating?.unsubscribe();
    await this.attempt(Promise.all([redis.del(KEYS.offer(agent)), redis.srem(KEYS.agents, agent)]));
    await this.attempt(this.worker.close(true));
    await this.attempt(removeQueue(this.connection, agent));
    redis.disconnect();
  }

  /** BullMQ waits for Redis to come back, so the first failure of any command ends every wait. */
  private attempt<T>(command: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      if (this.broken) resolve(undefined);
      this.waits.add(resolve);
      void command
        .then(resolve, (error: unknown) => {
          this.broken = true;
          this.stop({ verdict: 'error', reason: describeLoss(this.connection, error) });
          for (const end of this.waits) end(undefined);
        })
        .finally(() => this.waits.delete(resolve));
    });
  }
}
