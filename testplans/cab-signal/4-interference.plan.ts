import { z } from 'zod';
import { titleOf } from '../../harness/checks/wording.ts';
import { expect, planning } from '../../harness/index.ts';
import { quantity } from '../../harness/input/fields.ts';
import type { Unit } from '../../harness/signals/units.ts';
import { beatingTones, tractionHarmonics } from '../../harness/wire/interference.ts';
import type { Interference } from '../../harness/wire/track-code.ts';
import { plannedDisplay } from '../cab-steps.ts';
import { aspectWithout } from './codes.ts';

const { aspects, restricting } = plannedDisplay();
const { spec } = planning();
const levels = (name: string, unit: Unit): number[] =>
  spec.requirement('CAB-07').table(name, z.array(quantity(unit, { min: 0 })).min(1));

/** One test: the aspect's code with interference on top, at each level in turn. */
function neverBetter(
  aspect: string,
  what: string,
  currents: number[],
  make: (currentA: number) => Partial<Interference>,
): void {
  it(`${titleOf(aspect)} with ${what}`, async function () {
    const { track, train, cab, random } = this.bench;
    const requirement = this.bench.spec.requirement('CAB-07');
    const polluted = currents.map((currentA) => ({
      ...track.codeOf(aspect),
      interference: { tones: [], noiseA: 0, seed: Math.floor(random() * 2 ** 32), ...make(currentA) },
    }));
    track.needs(...polluted);
    await train.runUnder(aspect);

    for (const [index, code] of polluted.entries()) {
      const sent = await track.send(code, `${what} began, at ${currents[index]} A`);
      await expect(cab.aspect)
        .to.stay(cab.display.noBetterThan(aspect))
        .since(sent)
        .for(requirement.figure('watch', 's'))
        .meeting(requirement);
    }
  });
}

describe('CAB-07 never shows better than', () => {
  const rows = spec.codes.aspects;
  // With one carrier coded, interference on the other could make a better aspect of it.
  for (const { name } of rows.filter(({ name, pulses }) => pulses.length < 2 && aspects.includes(name))) {
    for (const hz of levels('traction', 'Hz')) {
      neverBetter(name, `${hz} Hz traction harmonics`, levels('harmonics', 'A'), (currentA) => ({
        tones: tractionHarmonics(hz, currentA),
      }));
    }
    neverBetter(name, 'noise', levels('noise', 'A'), (noiseA) => ({ noiseA }));
  }

  // Each code, with two steady tones that beat at its rate in place of its last carrier.
  for (const { name, pulses } of rows.filter((row) => row.name !== restricting)) {
    for (const { carrierHz, ratePpm } of pulses.slice(-1)) {
      const what = `two tones at ${carrierHz} Hz that beat ${ratePpm} times a minute`;
      neverBetter(aspectWithout(spec.codes, name, carrierHz), what, levels('beats', 'A'), (currentA) => ({
        tones: beatingTones(carrierHz, ratePpm, currentA),
      }));
    }
  }
});
