import type { BenchRecord, CheckRecord, TestEnd, TestIdentity } from '../harness/bench/journal-records.ts';
import { verdictOfTest } from '../harness/bench/run-test.ts';
import type { Check } from '../harness/checks/check.ts';
import { judge } from '../harness/checks/judge.ts';
import { Trace } from '../harness/checks/trace.ts';
import type { Verdict } from '../harness/checks/verdict.ts';
import { InputError } from '../harness/input/input-error.ts';
import { YamlFile } from '../harness/input/yaml-file.ts';
import { Spec } from '../harness/spec/spec.ts';
import { emptySpec, extendSpec } from '../harness/spec/spec-file.ts';
import type { BenchStart, JournalRecord, RunStart } from './run-records.ts';

/** The spec that a run was made under, from the copies in its journal. */
export function storedSpec({ spec, specFiles }: RunStart): Spec {
  return new Spec(
    specFiles
      .filter(({ named }) => !named)
      .reduce((data, { path, text }) => extendSpec(data, new YamlFile(path, text)), emptySpec(spec)),
  );
}

export function isCalledFor({ requirements }: TestIdentity, spec: Spec): boolean {
  return requirements.length === 0 || requirements.some((id) => spec.ids.includes(id));
}

/** The values that a plan can read, and that the two specs do not agree on. */
function differences(before: Spec, after: Spec): string[] {
  const keys = [...before.data.requirements.values()].flatMap(({ id, figures, limits }) => [
    ...[...figures.keys()].map((name) => `${id}.figures.${name}`),
    ...[...limits.keys()].map((name) => `${id}.limits.${name}`),
  ]);
  return ['codes', ...keys].filter(
    (key) => JSON.stringify(before.reading(key)) !== JSON.stringify(after.reading(key)),
  );
}

/** Whether a failure may come of what the old spec asked of the bench, and not of what the new one asks of the unit. */
function isUnfair(check: Check, key: string): boolean {
  const measures = check.kind === 'delay' || check.kind === 'value' || check.kind === 'measured';
  // A limit that the check takes from the spec is the new one. One that the plan worked out is not.
  if (key.startsWith(`${check.requirement}.limits.`))
    return !measures || (typeof check.limit === 'object' && !('name' in check.limit));
  return key === 'codes' || key.startsWith(`${check.requirement}.figures.`);
}

/** One test's records, judged again. */
class Retrial {
  private readonly verdicts: Verdict[] = [];
  private obstacle: string | undefined;

  /** `changed` names the values that shaped the test, and that this spec gives otherwise. */
  constructor(
    private readonly trace: Trace,
    private readonly spec: Spec,
    private readonly changed: readonly string[],
  ) {
    if (changed.length > 0)
      this.obstacle = `this spec would have made a different test (${changed.join(', ')}). Run it again`;
  }

  /** Undefined for a check that this spec has no limit for. */
  take(record: BenchRecord): BenchRecord | undefined {
    if (record.type === 'check') return this.check(record);
    if (record.type === 'test-end') return this.end(record);
    if (record.type === 'sample' || record.type === 'alive' || record.type === 'fault')
      this.trace.add(record);
    return record;
  }

  private check({ at, check }: CheckRecord): CheckRecord | undefined {
    const unfair = this.changed.find((key) => isUnfair(check, key));
    const doubt = check.doubt ?? (unfair && `the test was made with another value of ${unfair}`);
    try {
      const judgement = judge({ ...check, doubt }, this.trace, this.spec);
      this.verdicts.push(judgement.result.verdict);
      return { type: 'check', at, check: { ...check, doubt }, ...judgement };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.obstacle ??= `a check cannot be judged: ${error.message}`;
      return undefined;
    }
  }

  private end(end: TestEnd): TestEnd {
    const verdict = verdictOfTest(this.verdicts, end.ending);
    if (verdict !== 'pass')
      return {
        ...end,
        verdict,
        reason: end.reason ?? (verdict === 'inconclusive' ? this.obstacle : undefined),
      };
    const cutShort = 'a check that did not pass at the time cut the test short. Run it again';
    const reason = end.ending === 'check' ? cutShort : this.obstacle;
    return reason === undefined ? { ...end, verdict } : { ...end, verdict: 'inconclusive', reason };
  }
}

/** The keys that each attempt read from its spec, in the order in which the attempts started. */
function readingsOf(records: Iterable<JournalRecord>): string[][] {
  const readings: string[][] = [];
  for (const record of records) {
    if (record.type === 'test-start') readings.push([]);
    if (record.type === 'test-end') readings.at(-1)?.push(...Object.keys(record.specReadings));
  }
  return readings;
}

/**
 * A stored run's records after its start, as they are under `spec`. Tests that it does not call for are left out.
 * `alsoDifferent` has the keys of values that differ in a way that the two specs' own text does not show.
 */
export function* rejudge(
  start: RunStart,
  records: Iterable<JournalRecord>,
  spec: Spec,
  readAgain: () => Iterable<JournalRecord>,
  alsoDifferent: readonly string[] = [],
): Generator<JournalRecord> {
  const different = [...new Set([...differences(storedSpec(start), spec), ...alsoDifferent])];
  // What shaped a test is known only at its end, and a test may be too long to hold in memory.
  const readings = different.length > 0 ? readingsOf(readAgain()) : [];
  const dropped = new Set(start.tests.filter((test) => !isCalledFor(test, spec)).map(({ id }) => id));
  const benches = new Map<string, BenchStart>();
  let [attempts, signals]: [number, BenchStart['signals']] = [0, {}];
  let retrial: Retrial | 'dropped' | undefined;
  for (const record of records) {
    if (record.type === 'run-start') continue;
    if (
      record.type === 'bench' ||
      record.type === 'bench-resumed' ||
      record.type === 'retry' ||
      record.type === 'run-end'
    ) {
      if (record.type === 'bench') benches.set(record.id, record);
      if (record.type === 'bench' || record.type === 'bench-resumed')
        signals = benches.get(record.id)?.signals ?? {};
      yield record;
      continue;
    }
    if (record.type === 'test-start') {
      const used = readings[attempts++] ?? [];
      const changed = different.filter((key) => used.includes(key));
      retrial = dropped.has(record.id)
        ? 'dropped'
        : new Retrial(new Trace(signals, record.at, record.values), spec, changed);
    }
    const judged =
      retrial instanceof Retrial
        ? retrial.take(record)
        : retrial && record.type !== 'fault'
          ? undefined
          : record;
    if (judged) yield judged;
    if (record.type === 'test-end') retrial = undefined;
  }
}
