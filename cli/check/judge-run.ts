import { join } from 'node:path';
import type { Verdict } from '../../harness/checks/verdict.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { FILES, sha256OfFile } from '../../results/files.ts';
import { readJournal, readStart } from '../../results/journal/reader.ts';
import { isCalledFor, rejudge, storedSpec } from '../../results/rejudge.ts';
import { countVerdicts, type RunResult, troublesOf } from '../../results/result.ts';
import { ResultBuilder } from '../../results/result-builder.ts';
import type { JournalRecord, RunEnd, RunStart } from '../../results/run-records.ts';
import { RunWriter } from '../../results/run-writer.ts';
import { CUT_OFF } from '../../results/test-ledger.ts';
import { counted, tallyWords } from '../../results/wording.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import { loadSpec } from '../../testplans/load-spec.ts';
import { print, printJson } from '../output.ts';
import { evidenceSettings } from '../run/evidence-options.ts';
import { describeSpec, filesNamedBy } from '../run/provenance.ts';
import type { CheckOptions } from './judge-trace.ts';

function fold(start: RunStart, records: Iterable<JournalRecord>): RunResult {
  const builder = new ResultBuilder(start);
  for (const record of records) builder.add(record);
  return builder.result();
}

function* noting(records: Iterable<JournalRecord>, builder: ResultBuilder): Generator<JournalRecord> {
  for (const record of records) {
    builder.add(record);
    yield record;
  }
}

function write(writer: RunWriter, records: Iterable<JournalRecord>): RunResult {
  let end: Partial<RunEnd> = { stop: { verdict: 'aborted', reason: CUT_OFF } };
  for (const record of records) {
    if (record.type === 'run-end') end = record;
    else writer.record(record);
  }
  return writer.finish(end.stop, end.endedAt);
}

function startUnder(spec: Spec, stored: RunStart, folder: string): RunStart {
  const tests = stored.tests.filter((test) => isCalledFor(test, spec));
  const dropped = (plan: string): number =>
    new Set(stored.tests.filter((test) => test.plan === plan && !tests.includes(test)).map(({ id }) => id))
      .size;
  const sha256 = sha256OfFile(join(folder, FILES.journal));
  return {
    ...stored,
    tests,
    plans: stored.plans.map((plan) => ({ ...plan, tests: plan.tests - dropped(plan.name) })),
    judged: { kind: 'run', path: folder, sha256, at: new Date().toISOString() },
  };
}

/** A figure may read the same in two specs, and yet name a layout or a format with other contents. */
function figuresWithOtherFiles(spec: Spec, stored: RunStart): string[] {
  const asRun = new Set(stored.specFiles.map(({ sha256 }) => sha256));
  return [...spec.data.requirements.values()].flatMap(({ id, figures }) =>
    [...figures]
      .filter(([, figure]) => filesNamedBy([figure]).some(({ sha256 }) => !asRun.has(sha256)))
      .map(([name]) => `${id}.figures.${name}`),
  );
}

function show(result: RunResult, before: RunResult, { json, out }: CheckOptions): void {
  const { verdict, reason, benchSeconds, tests } = result;
  const earlier = new Map(before.tests.map((test) => [`${test.id} ${test.repeat}`, test.verdict]));
  const judged = tests.map((test) => ({ ...test, was: earlier.get(`${test.id} ${test.repeat}`) }));
  const changed = judged.filter((test) => test.verdict !== test.was).length;
  const counts = countVerdicts(tests);
  if (json) {
    for (const test of judged) printJson({ type: 'test', ...test });
    return printJson({
      type: 'run',
      verdict,
      was: before.verdict,
      reason,
      benchSeconds,
      counts,
      changed,
      folder: out,
    });
  }
  for (const test of judged.filter(
    (one) => one.verdict !== one.was || !['pass', 'not-run'].includes(one.verdict),
  )) {
    print(
      `${test.verdict.toUpperCase()}${test.verdict === test.was ? '' : ` (was ${test.was})`}  ${test.title}`,
    );
    for (const trouble of troublesOf(test)) print(`      ${trouble}`);
  }
  if (reason !== undefined) print(`The run stopped: ${reason}`);
  if (result.emulated) print('The unit was emulated: this run says nothing of real equipment.');

  print(
    `${verdict.toUpperCase()}  ${tallyWords(counts) || 'no test'} under the spec ${result.spec}; ${counted(changed, 'verdict')} changed`,
  );
  if (out !== undefined) print(`Evidence: ${out}`);
}

/** Judges a stored run again, under the spec that it was made with unless another is given. */
export function judgeRun(folder: string, options: CheckOptions): Verdict {
  const stored = readStart(folder);
  if (stored.judged) {
    const original = `Check the ${stored.judged.kind === 'run' ? 'original run' : 'trace itself'}, ${stored.judged.path}`;
    throw new InputError(
      `${folder}: it was made by "check", and does not hold all that was judged. ${original}`,
    );
  }
  if (options.map !== undefined)
    throw new InputError(`${folder}: --map is for a CSV file, and this is a run`);
  const spec = options.spec === undefined ? storedSpec(stored) : loadSpec(options.spec);
  // It is read through first, so that a damaged journal is refused before anything is written.
  const { out } = options;
  if (out !== undefined) fold(stored, readJournal(folder));
  // The stored spec's files are those in the journal, whatever lies at their paths today.
  const own = options.spec === undefined;
  const start = { ...startUnder(spec, stored, folder), ...(own ? {} : describeSpec(spec)) };
  const otherFiles = own ? [] : figuresWithOtherFiles(spec, stored);
  const before = new ResultBuilder(stored);
  const records = rejudge(
    stored,
    noting(readJournal(folder), before),
    spec,
    () => readJournal(folder),
    otherFiles,
  );
  const result =
    out === undefined
      ? fold(start, records)
      : write(new RunWriter(start, { out, ...evidenceSettings(options) }), records);
  show(result, before.result(), options);
  return result.verdict;
}
