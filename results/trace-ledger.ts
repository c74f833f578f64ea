import type { CheckResult } from '../harness/checks/check.ts';
import type { Verdict } from '../harness/checks/verdict.ts';
import type { BenchRecord, TestIdentity } from '../harness/bench/journal-records.ts';
import type { Recording } from '../harness/recorded/recording.ts';
import type { Occasion } from '../harness/recorded/scene.ts';
import type { Sample } from '../harness/signals/records.ts';
import { worstCheck } from './traceability.ts';

/** Of each requirement's occasions, this many with each verdict are kept in full, and the worst of the rest. */
export const MOST_KEPT = 500;
const LEAD_IN_MS = 2000;
const MOST_CONTEXT_SAMPLES = 60;

export interface Tally {
  readonly counts: Partial<Record<Verdict, number>>;
  worst: CheckResult;
}

/** An occasion as a test of its own. */
interface Kept {
  readonly identity: TestIdentity;
  readonly records: readonly BenchRecord[];
}

function excerpt(recording: Recording, signal: string, startMs: number, whole: boolean): Sample[] {
  const samples = recording.samples(signal).slice(recording.indexAt(signal, startMs) + 1);
  const stride = whole ? 1 : Math.ceil(samples.length / MOST_CONTEXT_SAMPLES);
  return samples.filter((_, index) => index % stride === 0 || index === samples.length - 1);
}

/** The rows about an occasion, as the records of a test. Numbers that were not checked are thinned. */
function recordsOf(identity: TestIdentity, occasion: Occasion, recording: Recording): BenchRecord[] {
  const { check, result, event, cause, judgedAtMs: at } = occasion;
  const startMs = Math.max(0, cause.earliest - LEAD_IN_MS);
  const signals = Object.entries(recording.signals);
  const values = signals.flatMap(([signal]) => {
    const sample = recording.samples(signal)[recording.indexAt(signal, startMs)];
    return sample ? [[signal, sample.value] as const] : [];
  });
  const samples = signals.flatMap(([signal, { type }]) =>
    excerpt(recording, signal, startMs, type !== 'number' || ('signal' in check && check.signal === signal)),
  );
  return [
    { type: 'test-start', ...identity, at: startMs, values: Object.fromEntries(values) },
    ...samples.sort((a, b) => a.latest - b.latest),
    { type: 'check', at, check, result, event },
    { type: 'test-end', id: identity.id, at, verdict: result.verdict, ending: 'completed', specReadings: {} },
  ];
}

/** Counts every occasion of a trace, and keeps a bounded number of them for a report. */
export class TraceLedger {
  readonly tallies = new Map<string, Tally>();
  private readonly first: Kept[] = [];
  private readonly worstOfRest = new Map<string, Kept>();
  private count = 0;

  /** Without `recording`, occasions are only counted. */
  constructor(
    private readonly show: (instantMs: number) => string,
    private readonly recording?: Recording,
  ) {}

  /** True while it is among the first of its requirement and verdict. */
  add(occasion: Occasion): boolean {
    const { result } = occasion;
    const tally = this.tallies.get(result.requirement) ?? { counts: {}, worst: result };
    this.tallies.set(result.requirement, tally);
    this.count++;
    const early = (tally.counts[result.verdict] = (tally.counts[result.verdict] ?? 0) + 1) <= MOST_KEPT;
    tally.worst = worstCheck([tally.worst, result]) ?? result;
    if (this.recording && (early || tally.worst === result)) {
      const identity = this.identify(occasion);
      const kept = { identity, records: recordsOf(identity, occasion, this.recording) };
      if (early) this.first.push(kept);
      else this.worstOfRest.set(result.requirement, kept);
    }
    return early;
  }

  /** For the occasion that was added last. */
  identify({ result: { requirement }, cause }: Occasion): TestIdentity {
    const title = `${requirement} at ${this.show(cause.latest)}, when ${cause.what}`;
    return { id: `trace/${this.count}`, plan: 'trace', title, requirements: [requirement] };
  }

  kept(): Kept[] {
    return [...this.first, ...this.worstOfRest.values()];
  }
}
