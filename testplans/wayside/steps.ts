import { z } from 'zod';
import type { Match } from '../../harness/checks/match.ts';
import type { SignalHandle } from '../../harness/bench/signal-handle.ts';
import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import { quantity } from '../../harness/input/fields.ts';
import type { Unit } from '../../harness/signals/units.ts';
import type { Values } from '../../harness/signals/value.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import type { Requirement } from '../../harness/spec/spec.ts';

/** Something done to the equipment for part of a test: by the rig if it has the outputs, or else by the operator. */
export interface Condition {
  readonly what: string;
  readonly drive?: { readonly on: Values; readonly off: Values };
  readonly ask: { readonly on: string; readonly off: string };
}

export function listOf(unit: Unit): z.ZodArray<z.ZodType<number, string | number>> {
  return z.array(quantity(unit, { min: 0 }));
}

/** Equipment that the rig cannot switch is taken to be on. */
export async function switchOn(bench: PlanBench, power: string): Promise<void> {
  if (bench.has(power)) await bench.signal(power).set(true);
}

export function canDrive(bench: PlanBench, { drive }: Condition): boolean {
  return drive !== undefined && bench.has(...Object.keys(drive.on));
}

export async function during(
  bench: PlanBench,
  condition: Condition,
  test: (began: Moment) => Promise<void>,
): Promise<void> {
  const { what, drive, ask } = condition;
  if (drive && canDrive(bench, condition)) {
    await test(await bench.drive(drive.on, what));
    await bench.drive(drive.off);
    return;
  }
  const began = await bench.ask(ask.on);
  // The safe state cannot undo what a person did, so they are asked to even after a failure.
  try {
    await test({ ...began, what });
  } finally {
    await bench.ask(ask.off);
  }
}

/** Waits for a state that the test needs. If it never comes, the test is inconclusive. */
export async function reach(signal: SignalHandle, match: Match, withinSeconds: number): Promise<void> {
  if (!signal.is(match)) await signal.becomes(match, withinSeconds);
}

/** Each signal is as given from `response` after the cause, and stays so for `watch`. Both are figures of the requirement. */
export async function expectSettled(
  bench: PlanBench,
  cause: Moment,
  requirement: Requirement,
  states: Readonly<Record<string, Match>>,
): Promise<void> {
  const due = secondsAfter(cause, requirement.figure('response', 's'));
  const watch = requirement.figure('watch', 's');
  await bench.wait(watch, due);
  for (const [name, match] of Object.entries(states))
    await expect(bench.signal(name)).to.stay(match).since(due).for(watch).meeting(requirement);
}
