// What a run and its agents say to each other. A run claims a bench, puts one job at a time on that agent's
// BullMQ queue, and reads what the agents report from one list. Nothing here is a path or code.
import { z } from 'zod';
import type { Stop } from '../../harness/bench/bench.ts';
import type { UnitIdentity } from '../../harness/bench/rig.ts';
import type { JournalRecord } from '../../results/run-records.ts';

export const HEARTBEAT_MS = 500;
/** An agent or a run that has been silent for this long is taken for dead. */
export const LEASE_MS = 10_000;
/** The longest that either side waits for the other before it looks up. */
export const POLL_SECONDS = 0.25;
export const PREFIX = 'cabbench';

export const KEYS = {
  /** A set of ids. */
  agents: `${PREFIX}:agents`,
  /** An `Offer`, for as long as the agent lives. */
  offer: (agent: string): string => `${PREFIX}:offer:${agent}`,
  /** The id of the run that has the bench, for as long as that run lives and wants it. */
  claim: (agent: string): string => `${PREFIX}:claim:${agent}`,
  /** A list of `Report`s. */
  reports: (run: string): string => `${PREFIX}:reports:${run}`,
};

export interface Offer {
  /** New each time that an agent starts. Also the name of its queue. */
  readonly agent: string;
  readonly name: string;
  readonly version: string;
  readonly unit: UnitIdentity;
  /** Benches with the same signals and traits have the same hash here. */
  readonly kind: string;
  /** Hashes. */
  readonly plans: readonly string[];
  readonly specs: readonly string[];
}

export const jobSchema = z.object({
  run: z.string(),
  /** What the run calls this bench. */
  bench: z.string(),
  test: z.string(),
  /** The hashes of all the plans whose tests the run may send, so that they are loaded before the bench opens. */
  plans: z.array(z.string()),
  spec: z.string(),
  seed: z.number(),
  defect: z.string().optional(),
  waiveCalibration: z.string().optional(),
});

export type TestJob = z.output<typeof jobSchema>;

export type News =
  | { readonly type: 'records'; readonly records: readonly JournalRecord[] }
  /** The test has ended, and the bench is safe and ready for another. */
  | { readonly type: 'ready' }
  /** The bench does no more for this run. */
  | { readonly type: 'closed'; readonly stop?: Stop };

export type Report = News & { readonly agent: string };
