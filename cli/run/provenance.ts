import type { Bench } from '../../harness/bench/bench.ts';
import type { TestIdentity } from '../../harness/bench/journal-records.ts';
import type { Rig } from '../../harness/bench/rig.ts';
import { InputError } from '../../harness/input/input-error.ts';
import type { Figure, Spec } from '../../harness/spec/spec.ts';
import { RealClock } from '../../harness/time/real-clock.ts';
import { isCalledFor } from '../../results/rejudge.ts';
import { hashOfFiles } from '../../results/result-builder.ts';
import {
  type BenchStart,
  FORMAT,
  type PlanAsRun,
  type RunStart,
  type SourceFile,
} from '../../results/run-records.ts';
import type { Plan } from '../../testplans/load-plan.ts';
import { VERSION } from '../version.ts';
import { filesNamedIn, sourceFile, withImports } from './source-files.ts';

export function filesNamedBy(figures: readonly Figure[]): SourceFile[] {
  return filesNamedIn(
    figures.map(({ file, written }) => ({ path: file, text: JSON.stringify(written, null, 1) ?? '' })),
  );
}

export function describeSpec({ data }: Spec): Pick<RunStart, 'spec' | 'specFiles' | 'requirements'> {
  const figures = [...data.requirements.values()].flatMap((requirement) => [...requirement.figures.values()]);
  return {
    spec: data.name,
    specFiles: [...data.files.map(sourceFile), ...filesNamedBy(figures)],
    requirements: [...data.requirements.values()].map(({ id, title, source, basis, limits }) => ({
      id,
      title,
      source,
      basis,
      limits: Object.fromEntries(limits),
      omitted: data.omitted.has(id) || undefined,
    })),
  };
}

export function describePlan({ name, files, tests }: Plan, spec: Spec): PlanAsRun {
  const sources = withImports(files);
  const called = tests.filter((test) => isCalledFor(test, spec));
  return { name, sha256: hashOfFiles(sources), files: sources, tests: called.length };
}

interface Intent {
  readonly spec: Spec;
  readonly plans: readonly Plan[];
  readonly tests: readonly TestIdentity[];
  readonly seed: number;
  readonly strict: boolean;
  readonly operatorName?: string;
  readonly shard?: RunStart['shard'];
}

export function describeRun({ spec, plans, tests, seed, strict, operatorName, shard }: Intent): RunStart {
  return {
    type: 'run-start',
    format: FORMAT,
    startedAt: new Date().toISOString(),
    seed,
    strict,
    operator: operatorName,
    shard,
    versions: {
      cabbench: VERSION,
      node: process.versions.node,
      platform: `${process.platform} ${process.arch}`,
    },
    tests: tests.map(({ id, plan, title, requirements }) => ({ id, plan, title, requirements })),
    ...describeSpec(spec),
    plans: plans.map((plan) => describePlan(plan, spec)),
  };
}

/** A calibration is good through its due date, by the bench's own calendar. */
function calibrationOf(rig: Rig, reason: string | undefined): Pick<BenchStart, 'calibration' | 'waiver'> {
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const calibration = rig.calibration.map((entry) => ({ ...entry, expired: entry.due < today }));
  const expired = calibration.filter((entry) => entry.expired);
  if (expired.length === 0) return { calibration };
  if (reason !== undefined) return { calibration, waiver: reason };
  const lapses = expired.map(({ instrument, due }) => `the calibration of ${instrument} expired on ${due}`);
  throw new InputError(
    `${rig.file.path}: ${lapses.join('; ')}. To run all the same, give --waive-calibration "the reason"`,
  );
}

/** Refuses a bench whose calibration has expired, unless that is waived. */
export function describeBench(
  { rig, clock, signals }: Bench,
  { id = rig.name, defect, waiveCalibration }: { id?: string; defect?: string; waiveCalibration?: string },
): BenchStart {
  return {
    type: 'bench',
    id,
    rig: rig.name,
    clock: clock.kind,
    epochMs: Math.round(Date.now() - clock.now()),
    monotonicOriginSeconds: clock instanceof RealClock ? Number(clock.originNs) / 1e9 : undefined,
    unit: rig.unit,
    emulated: rig.emulated,
    defect,
    ...calibrationOf(rig, waiveCalibration),
    links: rig.links.map(({ name, inputLatencyMs, outputLatencyMs }) => ({
      name,
      inputLatencyMs,
      outputLatencyMs,
    })),
    signals,
    rigFiles: [sourceFile(rig.file), ...filesNamedIn([rig.file])],
  };
}
