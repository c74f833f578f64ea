import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import { type Connection, removeQueue } from './connection.ts';
import { KEYS, LEASE_MS, type Offer, POLL_SECONDS, type Report, type TestJob } from './protocol.ts';

/** A run's line to the lab. Every method throws once Redis is lost. */
export class RunLine {
  private readonly run = randomUUID();
  /** The queues of the agents whose benches this run has claimed. */
  private readonly claimed = new Map<string, Queue>();

  constructor(private readonly connection: Connection) {}

  /** Those of the living agents. What a dead one left behind is cleared away. */
  async offers(): Promise<Offer[]> {
    const { redis } = this.connection;
    const agents = await redis.smembers(KEYS.agents);
    const texts = agents.length > 0 ? await redis.mget(agents.map(KEYS.offer)) : [];
    for (const dead of agents.filter((_, index) => !texts[index])) {
      await redis.srem(KEYS.agents, dead);
      await removeQueue(this.connection, dead);
    }
    return texts
      .flatMap((text) => (text ? (JSON.parse(text) as Offer) : []))
      .sort((a, b) => a.name.localeCompare(b.name));
  }

  /** Says whether the bench is this run's. It is not while another run has it. */
  async claim(agent: string): Promise<boolean> {
    if (
      !this.claimed.has(agent) &&
      (await this.connection.redis.set(KEYS.claim(agent), this.run, 'PX', LEASE_MS, 'NX'))
    )
      this.claimed.set(agent, this.connection.queue(agent));
    return this.claimed.has(agent);
  }

  /** Says whether every claim still stood. */
  async renewClaims(): Promise<boolean> {
    const { redis } = this.connection;
    for (const key of [...this.claimed.keys()].map(KEYS.claim)) {
      if ((await redis.get(key)) !== this.run) return false;
      await redis.pexpire(key, LEASE_MS);
    }
    return true;
  }

  /** The agent then stops any test, makes its bench safe and reports that it has closed. */
  async release(agent: string): Promise<void> {
    const { redis } = this.connection;
    const queue = this.claimed.get(agent);
    this.claimed.delete(agent);
    if (queue && (await redis.get(KEYS.claim(agent))) === this.run) await redis.del(KEYS.claim(agent));
    await queue?.close();
  }

  async send(agent: string, job: Omit<TestJob, 'run'>): Promise<void> {
    await this.claimed.get(agent)?.add(job.test, { ...job, run: this.run }, { removeOnComplete: true });
  }

  /** All that have come, after a short wait for the first. */
  async reports(): Promise<Report[]> {
    const { redis } = this.connection;
    const key = KEYS.reports(this.run);
    const first = await redis.blpop(key, POLL_SECONDS);
    if (!first) return [];
    const more = await redis.lrange(key, 0, -1);
    await redis.ltrim(key, more.length, -1);
    return [first[1], ...more].map((text) => JSON.parse(text) as Report);
  }
}
