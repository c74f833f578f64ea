import { type Verdict, worst } from '../../harness/checks/verdict.ts';
import { groupBy } from '../group-by.ts';
import { type BenchResult, type RunResult, type TestResult, troublesOf } from '../result.ts';
import { describeUnit } from '../unit-identity.ts';
import { type Measurement, measurementsOf } from './measurements.ts';

/** One run, as far as it concerned one unit. */
export interface Occasion {
  readonly run: string;
  readonly startedAt: string;
  readonly firmware?: string;
  readonly defect?: string;
  readonly spec: string;
  /** The unit that a baseline was run on, where it is not the one that it is compared with. */
  readonly otherUnit?: string;
}

/** What one run showed of one test on one unit. */
export interface Sighting {
  readonly unit: string;
  readonly emulated: boolean;
  readonly occasion: Occasion;
  readonly id: string;
  readonly title: string;
  /** Of its repeats, the worst; but a failure of the unit outranks trouble with the bench. */
  readonly verdict: Verdict;
  /** Some repeats passed and some failed. */
  readonly mixed: boolean;
  readonly trouble?: string;
  readonly repeats: readonly ReadonlyMap<string, Measurement>[];
}

/** A unit stays the same one when its firmware changes. With no serial number, only its rig tells it from another. */
function nameOfUnit({ unit, rig, emulated }: BenchResult): string {
  const name = describeUnit({ ...unit, firmware: undefined });
  const remarks = [!unit.serial && `rig ${rig}`, emulated && !name.includes('emulated') && 'emulated'];
  return [name, ...remarks].filter(Boolean).join(', ');
}

function verdictOf({ verdict, checks }: TestResult): Verdict {
  return checks.some((check) => check.verdict === 'fail') ? 'fail' : verdict;
}

export function sightingsOf(run: string, { startedAt, spec, benches, tests }: RunResult): Sighting[] {
  const holders = new Map(
    benches.map((bench) => {
      const { unit, defect, emulated } = bench;
      const occasion = { run, startedAt, firmware: unit.firmware, defect, spec };
      return [bench.id, { unit: nameOfUnit(bench), emulated, occasion }];
    }),
  );
  const placed = tests.flatMap((test) => {
    // A test that the run never reached has no bench, and its unit is known only if there was no other.
    const holder = holders.get(test.bench ?? (benches.length === 1 ? (benches[0]?.id ?? '') : ''));
    return holder ? [{ holder, test, verdict: verdictOf(test) }] : [];
  });
  return groupBy(placed, ({ holder, test }) => `${holder.unit}\n${test.id}`).map((repeats) => {
    const verdicts = repeats.map(({ verdict }) => verdict);
    const verdict = verdicts.includes('fail') ? 'fail' : worst(verdicts);
    const { holder, test } = repeats.find((repeat) => repeat.verdict === verdict) ?? repeats[0];
    return {
      ...holder,
      id: test.id,
      title: test.title,
      verdict,
      mixed: verdict === 'fail' && verdicts.includes('pass'),
      trouble: troublesOf(test)[0],
      repeats: repeats.map((repeat) => measurementsOf(repeat.test.checks)),
    };
  });
}
