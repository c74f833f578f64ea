import type { BenchRecord, TestIdentity } from '../harness/bench/journal-records.ts';
import { InputError } from '../harness/input/input-error.ts';
import { describeFault } from '../harness/signals/records.ts';
import { attachmentNamer } from './kept-files.ts';
import type { Attempt, TestResult } from './result.ts';
import type { Retry } from './run-records.ts';

export const CUT_OFF = 'the journal ends before the run did';

interface Go {
  readonly attempt: Attempt;
  /** Its place among all the run's attempts, from 1. */
  readonly number: number;
  readonly startMs: number;
  readonly faults: string[];
  lost: boolean;
}

/** A test that the run meant to make. */
interface Slot {
  readonly identity: TestIdentity & { readonly repeat?: number };
  readonly goes: Go[];
}

const hasFailed = ({ attempt }: Go): boolean =>
  attempt.verdict === 'fail' || attempt.checks.some((check) => check.verdict === 'fail');

/** The attempt that counts: the last, unless one showed a failure, which no later attempt can undo. */
function standing({ goes }: Slot): Go | undefined {
  return goes.find(hasFailed) ?? goes.at(-1);
}

function resultOf(slot: Slot): TestResult {
  const counted = standing(slot);
  const others = slot.goes.filter((go) => go !== counted).map((go) => go.attempt);
  const unreached = { verdict: 'not-run', reason: 'the run ended before it', benchSeconds: 0 } as const;
  return {
    ...slot.identity,
    ...(counted?.attempt ?? { ...unreached, checks: [], findings: [] }),
    ...(others.length > 0 && { attempts: others }),
  };
}

/** Keeps each attempt at each test, and decides which of them count. */
export class TestLedger {
  private readonly slots: Slot[];
  private readonly slotsOf = new Map<string, Slot[]>();
  private readonly newest = new Map<string, Go>();
  private readonly faultsBetweenTests: string[] = [];
  private readonly pathFor = attachmentNamer();
  private current: { slot: Slot; go: Go } | undefined;
  private started = 0;

  constructor(tests: readonly TestIdentity[]) {
    const times = new Map<string, number>();
    for (const { id } of tests) times.set(id, (times.get(id) ?? 0) + 1);
    this.slots = tests.map(({ id, plan, title, requirements }) => {
      const same = this.slotsOf.get(id) ?? [];
      const repeat = times.get(id) === 1 ? undefined : same.length + 1;
      const slot = { identity: { id, plan, title, requirements, repeat }, goes: [] };
      this.slotsOf.set(id, [...same, slot]);
      return slot;
    });
  }

  /** Gives the test that this record finishes, if it finishes one. */
  add(record: BenchRecord, bench: string): TestResult | undefined {
    if (record.type === 'test-start') this.begin(record.id, record.at, bench);
    if (record.type === 'fault')
      (this.current?.go.faults ?? this.faultsBetweenTests).push(describeFault(record));
    if (!this.current) return undefined;
    const { slot, go } = this.current;
    const { attempt } = go;
    if ('at' in record) attempt.benchSeconds = Math.round(record.at - go.startMs) / 1000;
    if (record.type === 'check') {
      attempt.checks.push(record.result);
    } else if (record.type === 'finding') {
      const { requirement, what, measured, table, attachment } = record;
      const file = attachment && this.pathFor(attachment.name);
      attempt.findings.push({ requirement, what, measured, table, file });
    } else if (record.type === 'prompt') {
      (attempt.prompts ??= []).push({ question: record.question, answer: record.answer, by: record.by });
    } else if (record.type === 'test-end') {
      [attempt.verdict, attempt.reason, this.current] = [record.verdict, record.reason, undefined];
      return resultOf(slot);
    }
    return undefined;
  }

  retry({ id, reason }: Retry): void {
    const go = this.newest.get(id);
    if (!go) return;
    go.lost = true;
    if (hasFailed(go)) go.attempt.verdict = 'fail';
    else if (go.attempt.verdict !== 'not-run') go.attempt.verdict = 'error';
    go.attempt.reason = reason;
    if (this.current?.go === go) this.current = undefined;
  }

  results(): TestResult[] {
    return this.slots.map(resultOf);
  }

  /** For each of `results`, the place of its attempt among all the run's, from 1. */
  attemptNumbers(): (number | undefined)[] {
    return this.slots.map((slot) => standing(slot)?.number);
  }

  /** Those of an attempt that another replaced stay with that attempt. */
  faults(): string[] {
    return [...this.slots.flatMap((slot) => slot.goes.at(-1)?.faults ?? []), ...this.faultsBetweenTests];
  }

  private begin(id: string, startMs: number, bench: string): void {
    const slots = this.slotsOf.get(id) ?? [];
    const slot = slots.find(({ goes }) => goes.at(-1)?.lost) ?? slots.find(({ goes }) => goes.length === 0);
    if (!slot) throw new InputError(`the test ${id} started more often than the run lists it`);
    const attempt: Attempt = {
      verdict: 'aborted',
      reason: CUT_OFF,
      bench,
      benchSeconds: 0,
      checks: [],
      findings: [],
    };
    const go = { attempt, number: ++this.started, startMs, faults: [], lost: false };
    slot.goes.push(go);
    this.newest.set(id, go);
    this.current = { slot, go };
  }
}
