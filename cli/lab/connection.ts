import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError, messageOf } from '../../harness/input/input-error.ts';
import { PREFIX } from './protocol.ts';

const ANSWER_WITHIN_MS = 5000;

export interface Connection {
  /** With no user name or password, so it is fit for messages and for the evidence. */
  readonly address: string;
  readonly redis: Redis;
  queue(name: string): BullMq.Queue;
  /** One that takes a job only when it is asked to. */
  worker(name: string, options: Partial<BullMq.WorkerOptions>): BullMq.Worker;
}

/** The URL is not echoed in a complaint, because it may hold a password. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const plain = parsed && /^(\/\d*)?$/.test(parsed.pathname) && parsed.search === '' && parsed.hash === '';
  if (!plain || !/^rediss?:$/.test(parsed.protocol) || parsed.hostname === '') {
    throw new InputError(
      '--lab takes a URL like redis://HOST:6379, or rediss:// for TLS. A password can go in CABBENCH_REDIS_PASSWORD',
    );
  }
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

async function loadLibraries(): Promise<[typeof BullMq, { Redis: typeof Redis }]> {
  try {
    return [await import('bullmq'), await import('ioredis')];
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(String((error as { code?: string }).code))) throw error;
    throw new InputError(
      'a lab needs two packages that are not installed. Beside cabbench, run: npm install bullmq ioredis',
    );
  }
}

/** It never reconnects: once Redis is lost every command fails, so that nothing goes on unobserved. */
export async function connect(url: string): Promise<Connection> {
  const address = addressOf(url);
  const [{ Queue, Worker }, { Redis }] = await loadLibraries();
  const redis = new Redis(url, {
    password: process.env.CABBENCH_REDIS_PASSWORD,
    lazyConnect: true,
    retryStrategy: () => null,
    maxRetriesPerRequest: null,
    connectTimeout: ANSWER_WITHIN_MS,
    commandTimeout: ANSWER_WITHIN_MS,
  });
  let cause: unknown;
  const note = (error: unknown): void => void (cause ??= error);
  try {
    await redis.on('error', note).connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    throw new Error(`cannot use Redis at ${address}: ${messageOf(cause ?? error)}`, { cause: error });
  }
  const shared = { connection: redis, prefix: PREFIX };
  return {
    address,
    redis,
    queue: (name) => new Queue(name, shared).on('error', note),
    worker: (name, options) => new Worker(name, null, { ...options, ...shared }).on('error', note),
  };
}

export function describeLoss({ address }: Connection, error: unknown): string {
  return `Redis at ${address} was lost: ${messageOf(error)}`;
}

/** Removes an agent's queue, with any job that is left on it. */
export async function removeQueue(connection: Connection, agent: string): Promise<void> {
  const queue = connection.queue(agent);
  await queue.obliterate({ force: true });
  await queue.close();
}
