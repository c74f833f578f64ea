import { expect, type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import { flag } from '../../harness/input/fields.ts';
import type { Sample } from '../../harness/signals/records.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import type { Alerter } from './alerter.ts';

/** How long to wait for a sound that the spec sets no time for, before saying that there is none. */
const PATIENCE_SECONDS = 60;

/** When the light began the warning that was still going at `sounded`. It may flash, but not go dark for long. */
export function warningBegan(
  light: readonly Sample[],
  sounded: Moment,
  darkSeconds: number,
): Moment | undefined {
  let began: Moment | undefined;
  const before = light.filter(({ earliest }) => earliest <= sounded.latest);
  for (const { value, earliest, latest } of before.toReversed()) {
    if (value === true) began = { earliest, latest, what: 'the warning light came on' };
    else if ((began ?? sounded).earliest - latest > 1000 * darkSeconds) break;
  }
  return began;
}

/** Waits for the sound, and holds the light to its lead over it. */
export async function expectLightThenSound(
  bench: PlanBench,
  { light, sound }: Alerter,
  reset: Moment,
): Promise<Moment> {
  const requirement = bench.spec.requirement('ALR-02');
  const sample =
    sound.samples.find(({ value, earliest }) => value === true && earliest > reset.latest) ??
    (await sound.next(true, seconds(PATIENCE_SECONDS)));
  const sounded = sample && { earliest: sample.earliest, latest: sample.latest, what: 'the alerter sounded' };
  const lit = sounded && warningBegan(light.samples, sounded, requirement.figure('longestDark', 's'));

  const breaches = [
    !sounded && `it had not sounded ${PATIENCE_SECONDS} s after the timeout`,
    sounded && !lit && 'the light was out when it sounded',
    lit && lit.earliest <= reset.latest && 'the light had been on since the reset, and so warned of nothing',
  ].filter((breach) => typeof breach === 'string');
  await bench.check({
    kind: 'fact',
    requirement: requirement.id,
    what: 'the light came on and then it sounded',
    breaches,
    incidental: true,
  });
  return expect(sound)
    .to.rise.after(lit ?? reset)
    .armedSince(secondsAfter(reset, 1))
    .meeting(requirement);
}

export async function expectPenalty(
  bench: PlanBench,
  { sound, penalty }: Alerter,
  reset: Moment,
  sounded: Moment,
): Promise<void> {
  const requirement = bench.spec.requirement('ALR-03');
  const watch = requirement.figure('watch', 's');
  await expect(penalty).to.stay(false).since(reset).for(seconds(1)).incidentally.meeting(requirement);
  const applied = await expect(penalty)
    .to.rise.after(sounded)
    .armedSince(secondsAfter(reset, 1))
    .meeting(requirement);
  await expect(penalty).to.stay(true).since(applied).for(watch).meeting(requirement);
  if (requirement.table('silencedByPenalty', flag))
    await expect(sound).to.stay(false).since(secondsAfter(applied, 1)).for(watch).meeting(requirement);
}
