import type { Match } from '../harness/checks/match.ts';
import { titleOf } from '../harness/checks/wording.ts';
import { expect, type Moment, type PlanBench, planning, type TrackCode } from '../harness/index.ts';
import { secondsBetween } from '../harness/signals/window.ts';
import { CabDisplay } from '../harness/spec/cab-display.ts';
import type { Requirement } from '../harness/spec/spec.ts';

// Steps that the departure, cab-signal and atc plans share.

export interface Change {
  readonly aspect: string;
  readonly sent: Moment;
  readonly shown: Moment;
}

/** The aspects of the unit that the plan is being made for. */
export function plannedDisplay(): CabDisplay {
  const { spec, unit } = planning();
  return new CabDisplay(spec.codes, unit.traits);
}

export function fromTo(from: string, to: string): string {
  return `${titleOf(from)} to ${titleOf(to)}`;
}

/** Changes the code on the way to something else: the display must follow, but that is not what is being shown. */
export async function changeTo({ track, cab, spec }: PlanBench, aspect: string): Promise<Change> {
  const sent = await track.send(aspect);
  const becoming = expect(cab.aspect).to.become(cab.display.shownFor(aspect)).incidentally;
  return {
    aspect: cab.display.shownFor(aspect),
    sent,
    shown: await becoming.after(sent).meeting(spec.requirement('CAB-01'), 'settle'),
  };
}

/** Whatever the cause of a downgrade, CAB-04 times it. Both checks are judged, so that each gets its own verdict. */
export async function expectDrop(
  { cab, spec }: PlanBench,
  sent: Moment,
  match: Match,
  requirement: Requirement,
): Promise<Moment> {
  const shown = expect(cab.aspect).to.become(match).after(sent).meeting(requirement, 'settle');
  const inTime = expect(cab.aspect).to.become(match).after(sent).meeting(spec.requirement('CAB-04'));
  await Promise.allSettled([shown, inTime]);
  await inTime;
  return shown;
}

/** The display follows the code, shows nothing better than it may on the way, and stays. */
export async function expectAspect(
  bench: PlanBench,
  code: string | TrackCode,
  aspect: string,
  id: string,
  steadySeconds: number,
): Promise<Change> {
  const { track, cab, spec } = bench;
  const requirement = spec.requirement(id);
  const best = cab.display.aspects.find((one) => one === aspect || one === cab.aspect.value) ?? aspect;
  const sent = await track.send(code);
  const shown =
    best === aspect
      ? await expect(cab.aspect).to.become(aspect).after(sent).meeting(requirement, 'settle')
      : await expectDrop(bench, sent, aspect, requirement);
  await expect(cab.aspect).to.stay(aspect).since(shown).for(steadySeconds).meeting(requirement);
  await expect(cab.aspect).to.stay(cab.display.noBetterThan(best)).since(sent).meeting(requirement);
  return { aspect, sent, shown };
}

/** A downgrade is shown in time, and sounds the alarm until the crew acknowledges it. */
export async function expectDowngrade(
  bench: PlanBench,
  aspect: string,
  steadySeconds: number,
): Promise<void> {
  const { cab, crew, spec } = bench;
  const alarm = spec.requirement('CAB-06');
  const { sent, shown } = await expectAspect(bench, aspect, aspect, 'CAB-01', steadySeconds);
  const sounded = await expect(cab.alarm).to.rise.after(shown).armedSince(sent).meeting(alarm, 'sound');
  await bench.wait(steadySeconds / 2, sounded);
  await expect(cab.alarm).to.stay(true).since(sounded).meeting(alarm);
  await expect(cab.alarm)
    .to.fall.after(await crew.acknowledge())
    .meeting(alarm, 'silence');
}

/** The penalty follows an unacknowledged downgrade in time. The whole delay from the code change is reported too. */
export async function expectPenalty(bench: PlanBench, { aspect, sent, shown }: Change): Promise<Moment> {
  const { cab, brake, spec } = bench;
  const applied = await expect(brake.penalty).to.rise.after(shown).meeting(spec.requirement('ATC-01'));
  const measured = { ...secondsBetween(sent, applied), unit: 's' } as const;
  bench.report({ requirement: 'ATC-01', what: 'from the code change to the penalty', measured });
  await expectHeldBriefly(bench, applied);

  // The cab-signal plan runs at a stand. These cost no time, and show that a moving train is treated no worse.
  await expect(cab.aspect).to.become(aspect).incidentally.after(sent).meeting(spec.requirement('CAB-04'));
  await expect(cab.alarm)
    .to.rise.incidentally.after(shown)
    .armedSince(sent)
    .meeting(spec.requirement('CAB-06'), 'sound');
  return applied;
}

/** A blip is not an application. The stop itself is not waited for. */
export function expectHeldBriefly({ brake, spec }: PlanBench, applied: Moment): Promise<void> {
  return expect(brake.penalty)
    .to.stay(true)
    .incidentally.since(applied)
    .for(0.5)
    .meeting(spec.requirement('ATC-05'));
}
