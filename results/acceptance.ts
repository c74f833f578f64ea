import type { Acceptance, RunResult } from './result.ts';
import { counted, idRanges } from './wording.ts';

type Run = Omit<RunResult, 'acceptance'>;

const SHORTFALLS = {
  fail: 'Failed',
  error: 'Cut short by the bench',
  inconclusive: 'Not settled',
  partial: 'Only partly tested',
  'not-run': 'Not tested',
};

function gapsOf({ verdict, requirements, tests, plans, benches, unit, judged }: Run): string[] {
  const gaps: string[] = [];
  const held = requirements.filter(({ omitted }) => !omitted);
  if (held.length === 0) gaps.push('The spec holds the unit to no requirement.');
  if (verdict !== 'pass') gaps.push(`The run's verdict is ${verdict}.`);
  for (const [status, words] of Object.entries(SHORTFALLS)) {
    const ids = held.filter((one) => one.status === status).map(({ id }) => id);
    if (ids.length > 0) gaps.push(`${words}: ${idRanges(ids)}.`);
  }
  const leftOut = plans.reduce((sum, plan) => sum + plan.tests, 0) - new Set(tests.map(({ id }) => id)).size;
  if (leftOut > 0) gaps.push(`The run left out ${counted(leftOut, 'test')} of its plans.`);
  if (benches.length > 1 && !unit)
    gaps.push(
      `The tests ran on ${benches.length} benches, and no serial number shows that they held one unit.`,
    );
  if (judged?.kind === 'trace')
    gaps.push('A recorded trace shows only the occasions that happened to arise.');
  return gaps;
}

function notesOf({ emulated, requirements, benches, judged }: Run): string[] {
  const omitted = requirements.filter((one) => one.omitted).map(({ id }) => id);
  const real = benches.filter((bench) => !bench.emulated && bench.clock !== 'recorded');
  const notes = [
    emulated && 'The unit was emulated, so this run accepts no real equipment.',
    omitted.length > 0 && `The spec omits ${idRanges(omitted)}.`,
    judged?.kind === 'run' && 'These verdicts come from judging a stored run again.',
    real.some(({ unit }) => !unit.serial) && 'The rig gives no serial number for the unit.',
    real.some(({ calibration }) => calibration.length === 0) && 'The rig lists no calibration.',
    ...(judged?.notes ?? []),
    ...benches.map(({ waiver }) => waiver !== undefined && `An expired calibration was waived: ${waiver}`),
  ];
  return [...new Set(notes.filter((note) => note !== false))];
}

/** Complete only if every requirement of the spec was tested in full, on one unit, and passed. */
export function acceptanceOf(run: Run): Acceptance {
  const gaps = gapsOf(run);
  return { complete: gaps.length === 0, gaps, notes: notesOf(run) };
}
