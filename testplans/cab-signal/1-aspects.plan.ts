import { titleOf } from '../../harness/checks/wording.ts';
import { expect, planning } from '../../harness/index.ts';
import { changeTo, expectAspect, expectDowngrade, plannedDisplay } from '../cab-steps.ts';
import { ratesOn, secondCarriers } from './codes.ts';

const { aspects, best, restricting } = plannedDisplay();
const { codes } = planning().spec;

describe('CAB-01 CAB-04 CAB-06 changes of aspect:', () => {
  aspects.slice(0, -1).forEach((upper, rank) => {
    it(`from ${titleOf(upper)} down to each lower aspect, and back up`, async function () {
      const { train, spec } = this.bench;
      const steady = spec.requirement('CAB-01').figure('steady', 's');
      await train.runUnder(upper);

      for (const lower of aspects.slice(rank + 1)) {
        await expectDowngrade(this.bench, lower, steady);
        // A unit may dip to Restricting between two codes, and ask for an acknowledgement.
        const answering = this.bench.crew.answerAlarms();
        await expectAspect(this.bench, upper, upper, 'CAB-01', steady);
        answering.unsubscribe();
      }
    });
  });
});

describe('CAB-01 carriers that disagree:', () => {
  const singles = codes.aspects.filter(({ name, pulses }) => pulses.length === 1 && aspects.includes(name));
  for (const { name, pulses } of secondCarriers(codes).length > 0 ? singles : []) {
    it(`shows no better than ${titleOf(name)} with another rate, or none, on a second carrier`, async function () {
      const { track, train, cab, spec } = this.bench;
      const watch = spec.requirement('CAB-03').figure('watch', 's');
      await train.runUnder(name);

      const { channels } = track.codeOf(name);
      for (const carrierHz of secondCarriers(codes)) {
        for (const ratePpm of [0, ...ratesOn(codes, carrierHz)].filter(
          (rate) => rate !== pulses[0]?.ratePpm,
        )) {
          const second = { carrierHz, ratePpm, dutyPercent: codes.dutyPercent, currentA: codes.currentA };
          const sent = await track.send(
            { channels: [...channels, second] },
            `${ratePpm} ppm was added on ${carrierHz} Hz`,
          );
          await expect(cab.aspect)
            .to.stay(cab.display.noBetterThan(name))
            .since(sent)
            .for(watch)
            .meeting(spec.requirement('CAB-01'));
        }
      }
    });
  }
});

describe('CAB-06 the alarm', () => {
  it('is silenced by nothing but an acknowledgement: not time, the penalty, braking, reset or a better aspect', async function () {
    const { train, cab, crew, spec } = this.bench;
    const requirement = spec.requirement('CAB-06');
    const unanswered = requirement.figure('unanswered', 's');
    this.bench.needs('crew.suppression');
    await train.runUnder(best);

    const { sent, shown } = await changeTo(this.bench, restricting);
    const sounded = await expect(cab.alarm)
      .to.rise.after(shown)
      .armedSince(sent)
      .meeting(requirement, 'sound');
    const sounding = expect(cab.alarm).to.stay(true).since(sounded).for(unanswered).meeting(requirement);
    await this.bench.wait(unanswered / 2);
    await crew.brake();
    await crew.reset();
    await crew.release();
    await changeTo(this.bench, best);
    await sounding;

    await expect(cab.alarm)
      .to.fall.after(await crew.acknowledge())
      .meeting(requirement, 'silence');
  });

  it('sounds for a downgrade that comes while the penalty is applied', async function () {
    const { train, cab, crew, brake, spec } = this.bench;
    if (aspects.length < 3) this.bench.notRun('the code table has only one downgrade');
    await train.runUnder(best, cab.display.limitMph(restricting));
    const first = await changeTo(this.bench, aspects[1] ?? best);
    await expect(brake.penalty).to.rise.incidentally.after(first.shown).meeting(spec.requirement('ATC-01'));
    await expect(cab.alarm)
      .to.fall.after(await crew.acknowledge())
      .meeting(spec.requirement('CAB-06'), 'silence');

    const { sent, shown } = await changeTo(this.bench, restricting);
    await expect(cab.alarm)
      .to.rise.after(shown)
      .armedSince(sent)
      .meeting(spec.requirement('CAB-06'), 'sound');
  });
});
