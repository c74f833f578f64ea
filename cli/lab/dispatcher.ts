import type { TestIdentity } from '../../harness/bench/journal-records.ts';

/** A test that has taken this many agents with it is sent to no other. */
const MOST_LOSSES = 3;

export interface Candidate {
  /** Benches of one kind have the same signals. */
  readonly kind: string;
  /** The ids of the tests that its plans make for its unit. */
  readonly tests: ReadonlySet<string>;
}

interface Entry {
  readonly test: TestIdentity;
  readonly declinedBy: Set<Candidate>;
  losses: number;
}

/** Decides which bench gets which test, and when a test has had its last chance. */
export class Dispatcher {
  private readonly waiting: Entry[];
  private readonly running = new Map<Candidate, Entry>();
  private readonly present = new Set<Candidate>();
  private readonly departed = new Set<Candidate>();

  constructor(tests: readonly TestIdentity[]) {
    this.waiting = tests.map((test) => ({ test, declinedBy: new Set(), losses: 0 }));
  }

  join(bench: Candidate): void {
    this.present.add(bench);
  }

  /** A test that it was given and never began goes back to the head of the queue. */
  leave(bench: Candidate): void {
    this.putBack(bench);
    if (this.present.delete(bench)) this.departed.add(bench);
  }

  hasWorkFor(bench: Candidate): boolean {
    return !this.running.has(bench) && this.waiting.some((entry) => this.suits(bench, entry));
  }

  /** Whether a test may yet fall to it, if another bench is lost or turns one down. */
  mayNeed(bench: Candidate): boolean {
    return [...this.running.values(), ...this.waiting].some((entry) => this.suits(bench, entry));
  }

  take(bench: Candidate): TestIdentity | undefined {
    const index = this.waiting.findIndex((entry) => this.suits(bench, entry));
    const [entry] = index < 0 ? [] : this.waiting.splice(index, 1);
    if (entry) this.running.set(bench, entry);
    return entry?.test;
  }

  /** Its test has a verdict that stands. */
  finished(bench: Candidate): void {
    this.running.delete(bench);
  }

  /** It lacks something that its test needs. Says whether the test waits for another bench. */
  declined(bench: Candidate): boolean {
    const entry = this.running.get(bench);
    entry?.declinedBy.add(bench);
    return this.settle(bench, entry !== undefined && this.hasHope(entry));
  }

  /** Its agent went before the test had a verdict. Says whether the test waits for another bench. */
  lost(bench: Candidate): boolean {
    const entry = this.running.get(bench);
    return this.settle(bench, entry !== undefined && ++entry.losses < MOST_LOSSES);
  }

  /** The waiting tests that a bench might have run, had it stayed. They must not pass for merely not run. */
  stranded(): TestIdentity[] {
    return this.waiting
      .filter((entry) => entry.declinedBy.size === 0 || this.hasHope(entry))
      .map(({ test }) => test);
  }

  private suits(bench: Candidate, { test, declinedBy }: Entry): boolean {
    return this.present.has(bench) && bench.tests.has(test.id) && !declinedBy.has(bench);
  }

  private hasHope(entry: Entry): boolean {
    const kindsTried = new Set([...entry.declinedBy].map(({ kind }) => kind));
    return (
      [...this.present].some((bench) => this.suits(bench, entry)) ||
      [...this.departed].some(({ kind, tests }) => tests.has(entry.test.id) && !kindsTried.has(kind))
    );
  }

  private settle(bench: Candidate, again: boolean): boolean {
    if (again) this.putBack(bench);
    else this.finished(bench);
    return again;
  }

  private putBack(bench: Candidate): void {
    const entry = this.running.get(bench);
    if (entry) this.waiting.unshift(entry);
    this.running.delete(bench);
  }
}
