import { titleOf } from '../../harness/checks/wording.ts';
import { expect, planning, type TrackCode } from '../../harness/index.ts';
import { secondsBetween, tidy } from '../../harness/signals/window.ts';
import { NO_CODE } from '../../harness/wire/track-code.ts';
import { expectAspect, plannedDisplay } from '../cab-steps.ts';
import { carriers, ratesOn, secondCarriers } from './codes.ts';

const { aspects, best, restricting } = plannedDisplay();
const { codes } = planning().spec;
const coded = aspects.slice(0, -1);
const PHASE_STEP_SECONDS = 0.25;

function codeOf(...pulses: [carrierHz: number, ratePpm: number][]): TrackCode {
  const { dutyPercent, currentA } = codes;
  return { channels: pulses.map(([carrierHz, ratePpm]) => ({ carrierHz, ratePpm, dutyPercent, currentA })) };
}

function meaninglessCodes(): Map<string, TrackCode> {
  const [all, seconds] = [carriers(codes), secondCarriers(codes)];
  const steady = (list: number[]): [number, number][] => list.map((carrier) => [carrier, 0]);
  const firsts = all.filter((carrier) => !seconds.includes(carrier));
  const found = new Map(all.map((carrier) => [`a steady ${carrier} Hz`, codeOf([carrier, 0])]));
  if (all.length > 1) found.set('every carrier steady', codeOf(...steady(all)));
  for (const carrier of seconds) {
    for (const rate of ratesOn(codes, carrier)) {
      found.set(`${rate} ppm on ${carrier} Hz alone`, codeOf([carrier, rate]));
      found.set(
        `${rate} ppm on ${carrier} Hz over a steady ${firsts.join(' and ')} Hz`,
        codeOf(...steady(firsts), [carrier, rate]),
      );
    }
  }
  return found;
}

describe(`CAB-03 shows ${titleOf(restricting)}`, () => {
  for (const aspect of coded) {
    it(`when the ${titleOf(aspect)} code stops`, async function () {
      const { train, spec } = this.bench;
      await train.runUnder(aspect);
      const watch =
        aspect === best
          ? spec.requirement('CAB-03').figure('watch', 's')
          : spec.requirement('CAB-01').figure('steady', 's');
      await expectAspect(this.bench, NO_CODE, restricting, 'CAB-03', watch);
    });
  }

  for (const [what, code] of meaninglessCodes()) {
    it(`on ${what}`, async function () {
      const { track, train, spec } = this.bench;
      track.needs(code);
      await train.runUnder(best);
      await expectAspect(
        this.bench,
        code,
        restricting,
        'CAB-03',
        spec.requirement('CAB-03').figure('watch', 's'),
      );
    });
  }
});

describe('CAB-05 through a gap in the code, keeps', () => {
  for (const aspect of coded) {
    it(titleOf(aspect), async function () {
      const { track, train, cab, spec } = this.bench;
      const requirement = spec.requirement('CAB-05');
      const gap = requirement.figure('gap', 's');
      // A downgrade that the gap set off could take this long to show.
      const watch = gap + spec.requirement('CAB-04').limit('delay', 's').max;
      // What a gap costs a decoder depends on where in the pulse it falls.
      const period = 60 / Math.min(...track.codeOf(aspect).channels.map(({ ratePpm }) => ratePpm));
      const [phases, offset] = [Math.ceil(period / PHASE_STEP_SECONDS), this.bench.random()];
      const shorter = gap - requirement.figure('gapTolerance', 's');
      await train.runUnder(aspect);

      // No bench makes a gap exactly. Only one that is surely no longer can fail the unit, and only one that is
      // surely no shorter can pass it.
      for (const [index, length] of [...Array<number>(phases).fill(shorter), gap].entries()) {
        await this.bench.wait(((index + offset) * period) / phases);
        const cut = await track.send(NO_CODE, `a gap of ${tidy(length)} s began`);
        await this.bench.wait(length, cut);
        const longest = secondsBetween(cut, await track.send(aspect)).max;
        const doubt = longest > gap ? `the gap lasted up to ${longest.toFixed(3)} s` : undefined;
        await expect(cab.aspect).to.stay(aspect).since(cut).for(watch).excusedBy(doubt).meeting(requirement);
      }
    });
  }
});
