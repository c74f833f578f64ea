import type { Stop } from '../harness/bench/bench.ts';
import type { BenchRecord } from '../harness/bench/journal-records.ts';
import { worst } from '../harness/checks/verdict.ts';
import { acceptanceOf } from './acceptance.ts';
import { sha256 } from './files.ts';
import type { BenchResult, FileHash, RunResult, TestResult } from './result.ts';
import type { BenchStart, JournalRecord, RunEnd, RunStart, SourceFile } from './run-records.ts';
import { CUT_OFF, TestLedger } from './test-ledger.ts';
import { TimingMeter } from './timing-quality.ts';
import { traceRequirements } from './traceability.ts';
import { soleUnit } from './unit-identity.ts';

interface Station {
  readonly start: BenchStart;
  readonly meter: TimingMeter;
}

const withoutText = ({ path, sha256 }: SourceFile): FileHash => ({ path, sha256 });

export function hashOfFiles(files: readonly FileHash[]): string {
  return sha256(files.map((file) => `${file.sha256}\n`).join(''));
}

function benchResultOf({ start, meter }: Station): BenchResult {
  const { id, rig, clock, epochMs, unit, emulated, defect, calibration, waiver, links } = start;
  const rigFiles = start.rigFiles.map(withoutText);
  return {
    id,
    rig,
    rigFiles,
    clock,
    epochMs,
    unit,
    emulated,
    defect,
    calibration,
    waiver,
    links,
    timing: meter.quality(),
  };
}

/** Folds a journal into a result, record by record, whether the run is live or stored. */
export class ResultBuilder {
  readonly ledger: TestLedger;
  private readonly stations = new Map<string, Station>();
  private station: Station | undefined;
  private end: RunEnd | undefined;
  private benchMs = 0;
  private lastMs: number | undefined;

  constructor(private readonly start: RunStart) {
    this.ledger = new TestLedger(start.tests);
  }

  /** The bench that the next records belong to. */
  get bench(): BenchStart | undefined {
    return this.station?.start;
  }

  knows(benchId: string): boolean {
    return this.stations.has(benchId);
  }

  /** Gives the test that this record finishes, if it finishes one. */
  add(record: JournalRecord): TestResult | undefined {
    if (record.type === 'bench' || record.type === 'bench-resumed') {
      if (record.type === 'bench')
        this.stations.set(record.id, { start: record, meter: new TimingMeter(record.signals) });
      [this.station, this.lastMs] = [this.stations.get(record.id), undefined];
    } else if (record.type === 'retry') {
      this.ledger.retry(record);
    } else if (record.type === 'run-end') {
      this.end = record;
    } else if (record.type !== 'run-start') {
      this.keepTime(record);
      this.station?.meter.add(record);
      return this.ledger.add(record, this.station?.start.id ?? '');
    }
    return undefined;
  }

  /** `trouble` is what went wrong with the evidence itself, which the journal could not record. */
  result(trouble?: string): RunResult {
    const { format, startedAt, seed, operator, versions, spec, specFiles, shard, judged, strict } =
      this.start;
    let stop: Stop | undefined = this.end ? this.end.stop : { verdict: 'aborted', reason: CUT_OFF };
    if (trouble !== undefined) stop ??= { verdict: 'error', reason: trouble };
    const [tests, faults] = [this.ledger.results(), this.ledger.faults()];
    const verdicts = tests.map((test) => test.verdict);
    if (stop) verdicts.push(stop.verdict);
    if (faults.length > 0) verdicts.push('error');
    if (strict && verdicts.includes('not-run') && verdicts.includes('pass')) verdicts.push('inconclusive');
    const benches = [...this.stations.values()].map(benchResultOf);
    const head = {
      format,
      verdict: worst(verdicts),
      reason: stop?.reason,
      benchSeconds: Math.round(this.benchMs) / 1000,
      startedAt,
      endedAt: this.end?.endedAt,
      operator,
      seed,
      shard,
      judged,
      versions,
      spec,
      mergedFrom: this.start.mergedFrom,
      specSha256: hashOfFiles(specFiles),
      specFiles: specFiles.map(withoutText),
      plans: this.start.plans.map(({ name, sha256, tests }) => ({ name, sha256, tests })),
      unit: soleUnit(benches),
      emulated: benches.some((bench) => bench.emulated),
      benches,
      faults,
    };
    const body = { requirements: traceRequirements(this.start.requirements, tests), tests };
    return { ...head, acceptance: acceptanceOf({ ...head, ...body }), ...body };
  }

  /** Each bench has its own clock, which may start again between two tests. */
  private keepTime(record: BenchRecord): void {
    if (!('at' in record) || record.type === 'frame') return;
    this.benchMs += Math.max(0, record.at - (this.lastMs ?? record.at));
    this.lastMs = record.at;
  }
}
