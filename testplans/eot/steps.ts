import { z } from 'zod';
import type { Match } from '../../harness/checks/match.ts';
import { expect, type Moment, type PlanBench, planning, seconds } from '../../harness/index.ts';
import { quantity } from '../../harness/input/fields.ts';
import { MAX_PSIG } from '../../harness/wire/eot/message.ts';
import { justAfter } from './radio.ts';

/** A pipe that is further than this from what was asked for would not make the test that its title says. */
const PIPE_SLACK_PSI = 5;

export function rearUnitId(bench: PlanBench): number {
  const { eotId } = bench.unit.traits;
  return typeof eotId === 'number' ? eotId : bench.notRun('the rig gives no eotId among its unit traits');
}

export function decoyIds(bench: PlanBench): number[] {
  const others = [bench.unit.traits.eotDecoyIds ?? []]
    .flat()
    .map(Number)
    .filter((id) => id !== rearUnitId(bench));
  return others.length > 0 ? others : bench.notRun('the rig gives no eotDecoyIds other than its eotId');
}

export function plannedPressures(): number[] {
  const pressure = quantity('psi', { min: 0, max: MAX_PSIG }).refine(
    Number.isInteger,
    'give a whole number of psi',
  );
  return planning().spec.requirement('EOT-09').table('pressures', z.array(pressure).min(1));
}

export function chargedPsi(bench: PlanBench): number {
  return Math.round(
    bench.spec.requirement('EOT-09').table('charged', quantity('psi', { min: 10, max: MAX_PSIG })),
  );
}

export function figureSeconds(bench: PlanBench, requirement: string, name: string): number {
  return seconds(bench.spec.requirement(requirement).figure(name, 's'));
}

export async function powerUp(bench: PlanBench, ...units: ('front' | 'rear')[]): Promise<void> {
  const unitId = rearUnitId(bench);
  await bench.drive(Object.fromEntries(units.map((unit) => [`eot.${unit}.power`, true])));
  await bench.wait(figureSeconds(bench, 'EOT-07', 'startUp'));
  // Without this signal, the id has been set by hand.
  if (units.includes('front') && bench.has('eot.front.id')) await bench.signal('eot.front.id').set(unitId);
}

/** Feeds the pipe, and waits until the rear has settled there. */
export async function chargePipe(bench: PlanBench, psi = chargedPsi(bench)): Promise<void> {
  const fed = await bench.signal('eot.pipe.supply').set(psi);
  await bench.wait(figureSeconds(bench, 'EOT-09', 'settling'), fed);
  if (!bench.has('eot.pipe.gauge')) return;
  const gaugePsi = Number(bench.signal('eot.pipe.gauge').value);
  if (!(Math.abs(gaugePsi - psi) <= PIPE_SLACK_PSI))
    bench.inconclusive(`the pipe was fed ${psi} psi, but its gauge read ${gaugePsi}`);
}

/** One step of arming. It is no evidence, but a unit that cannot be armed fails. */
export function expectArmingStep(
  bench: PlanBench,
  signal: string,
  match: Match,
  after: Moment,
): Promise<Moment> {
  return expect(bench.signal(signal))
    .to.become(match)
    .after(after)
    .incidentally.meeting(bench.spec.requirement('EOT-07'), 'arming');
}

export function expectValveOpens(bench: PlanBench, command: Moment): Promise<Moment> {
  return expect(bench.signal('eot.rear.valve'))
    .to.rise.after(command)
    .meeting(bench.spec.requirement('EOT-01'));
}

export async function expectValveHeld(bench: PlanBench, opened: Moment): Promise<void> {
  const valve = bench.signal('eot.rear.valve');
  const requirement = bench.spec.requirement('EOT-03');
  // The check would pass as soon as the least time was up. Waiting for the close gives the real figure.
  if (valve.is(true)) await valve.next(false, requirement.figure('watch', 's'));
  await expect(valve).to.fall.after(opened).armedSince(justAfter(opened)).meeting(requirement);
}

/** Counts from the last time that the front unit heard a reply. */
export async function expectLinkFailure(bench: PlanBench, lastReply: Moment): Promise<void> {
  const lamp = bench.signal('eot.front.linkFailure');
  const requirement = bench.spec.requirement('EOT-08');
  await expect(lamp).to.stay(false).for(seconds(1)).incidentally.meeting(requirement);
  await expect(lamp).to.rise.after(lastReply).meeting(requirement, 'shownBy');
  await expect(lamp).to.rise.after(lastReply).meeting(requirement, 'notBefore');
  await expect(lamp)
    .to.stay(true)
    .for(figureSeconds(bench, 'EOT-07', 'watch'))
    .meeting(requirement);
}
