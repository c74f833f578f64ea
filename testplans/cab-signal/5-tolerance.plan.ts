import { z } from 'zod';
import { titleOf } from '../../harness/checks/wording.ts';
import { expect, type Moment, planning, type TrackCode } from '../../harness/index.ts';
import { tidy } from '../../harness/signals/window.ts';
import { changeTo, expectAspect, expectDrop, plannedDisplay } from '../cab-steps.ts';
import { aspectWithout, distorted } from './codes.ts';
import { describeAt, tolerances } from './tolerances.ts';

const { aspects, best, restricting } = plannedDisplay();
const { spec } = planning();
const cab08 = spec.requirement('CAB-08');
const { slow, fast, short, long, weak } = tolerances(cab08);
const watch = cab08.figure('watch', 's');
const steady = spec.requirement('CAB-01').figure('steady', 's');
const rows = spec.codes.aspects.filter(({ name }) => aspects.includes(name) && name !== restricting);

describe('CAB-08 accepts every code', () => {
  for (const corner of [slow, fast].flatMap((rate) => [short, long].map((duty) => [rate, duty, weak]))) {
    it(`with ${corner.map((one) => describeAt(one, one.accept)).join(', ')}`, async function () {
      const { track, train, crew } = this.bench;
      const climb = rows.toReversed().map(({ name }) => ({
        name,
        code: corner.reduce((code, one) => distorted(code, one.distortion(one.accept)), track.codeOf(name)),
      }));
      track.needs(...climb.map(({ code }) => code));
      await train.runUnder(restricting);
      crew.answerAlarms();

      for (const { name, code } of climb) await expectAspect(this.bench, code, name, 'CAB-08', steady);
    });
  }
});

describe('CAB-08 rejects', () => {
  for (const { name, pulses } of rows) {
    // The first carrier of a two-carrier code is tested where it stands alone.
    const carrier = pulses.at(-1)?.carrierHz ?? NaN;
    for (const tolerance of [slow, fast, short, long, weak]) {
      it(`${titleOf(name)} with ${describeAt(tolerance, tolerance.reject)} on ${carrier} Hz`, async function () {
        const { track, train, cab } = this.bench;
        const code = distorted(track.codeOf(name), tolerance.distortion(tolerance.reject), carrier);
        const allowed = cab.display.noBetterThan(aspectWithout(spec.codes, name, carrier));
        track.needs(code);
        await train.runUnder(name);

        const sent = await track.send(code);
        const dropped = await expectDrop(this.bench, sent, allowed, cab08);
        const rest = Math.max(steady, watch - (dropped.latest - sent.latest) / 1000);
        await expect(cab.aspect).to.stay(allowed).since(dropped).for(rest).meeting(cab08);
      });
    }
  }
});

describe('CAB-08 finds the threshold for', () => {
  const aspect = rows.find(({ pulses }) => pulses.length === 1)?.name ?? best;
  for (const tolerance of [slow, fast, short, long, weak]) {
    it(tolerance.what, async function () {
      const { track, train, cab, crew } = this.bench;
      const { what, unit, step } = tolerance;
      let { accept, reject } = tolerance;
      const codeAt = (value: number): TrackCode =>
        distorted(track.codeOf(aspect), tolerance.distortion(value));
      const send = (value: number): Promise<Moment> =>
        track.send(codeAt(value), `${describeAt(tolerance, value)} was sent`);
      track.needs(codeAt(accept), codeAt(reject));
      await train.runUnder(restricting);
      crew.answerAlarms();

      await expect(cab.aspect)
        .to.stay(restricting)
        .since(await send(reject))
        .for(watch)
        .meeting(cab08);
      await expect(cab.aspect)
        .to.become(aspect)
        .after(await send(accept))
        .meeting(cab08, 'settle');
      const patience = this.bench.spec.requirement('CAB-08').limit('settle', 's').max;
      for (let left = cab08.table('sweepSteps', z.int().min(0).max(20)); left > 0; left--) {
        if (!cab.aspect.is(restricting)) await changeTo(this.bench, restricting);
        const middle = tidy(Math.round((accept + reject) / 2 / step) * step);
        await send(middle);
        if (await cab.aspect.next(aspect, patience)) accept = middle;
        else reject = middle;
      }
      const measured = { min: Math.min(accept, reject), max: Math.max(accept, reject), unit };
      this.bench.report({
        requirement: 'CAB-08',
        what: `the threshold for ${what}, on ${titleOf(aspect)}`,
        measured,
      });
    });
  }
});
