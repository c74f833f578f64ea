import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import type { BenchMessage } from '../../harness/wire/eot/bench-message.ts';
import type { RearMessage } from '../../harness/wire/eot/message.ts';
import { AsRearUnit } from './as-rear-unit.ts';
import { justAfter, spoilings } from './radio.ts';
import { chargedPsi, decoyIds, expectLinkFailure, figureSeconds, plannedPressures } from './steps.ts';

const PRESSURE = 'eot.front.pressure';
const LINK_FAILURE = 'eot.front.linkFailure';
const pressures = plannedPressures();

async function expectShown(bench: PlanBench, rear: AsRearUnit, psi: number): Promise<void> {
  await bench.wait(figureSeconds(bench, 'EOT-09', 'display'), await rear.report({ pressure: psi }));
  await expect(bench.signal(PRESSURE))
    .to.measure.at(bench.now(`${psi} psi had been reported`))
    .as('the display less the report', psi)
    .meeting(bench.spec.requirement('EOT-09'));
}

describe('the front unit alone', () => {
  it('EOT-06 shows a failed valve circuit, and only then', async function () {
    const rear = new AsRearUnit(this.bench, 'eot.front.valveFailure');
    const lamp = this.bench.signal('eot.front.valveFailure');
    const requirement = this.bench.spec.requirement('EOT-06');
    const watch = figureSeconds(this.bench, 'EOT-07', 'watch');
    await rear.startArmed();
    await rear.report();
    await expect(lamp).to.stay(false).for(watch).meeting(requirement);
    const shown = await expect(lamp)
      .to.rise.after(await rear.report({ valveCircuitGood: false }))
      .meeting(requirement);
    await expect(lamp).to.stay(true).since(shown).for(watch).meeting(requirement);
  });

  it(`EOT-09 shows reports of ${pressures.join(', ')} psi`, async function () {
    const rear = new AsRearUnit(this.bench, PRESSURE);
    await rear.startArmed();
    for (const psi of pressures) await expectShown(this.bench, rear, psi);
  });

  const strayReports: Record<string, (bench: PlanBench, report: RearMessage) => BenchMessage<RearMessage>[]> =
    {
      'from another id': (bench, report) => decoyIds(bench).map((unitId) => ({ ...report, unitId })),
      'with bad check bits': spoilings,
    };
  for (const [which, straysOf] of Object.entries(strayReports)) {
    it(`EOT-07 does not show a report ${which}`, async function () {
      const rear = new AsRearUnit(this.bench, PRESSURE);
      const charged = chargedPsi(this.bench);
      const strayPsi = Math.round(charged / 3);
      const strays = straysOf(this.bench, rear.status({ pressure: strayPsi }));
      await rear.startArmed();
      await expectShown(this.bench, rear, charged);
      for (const stray of strays) {
        await expect(this.bench.signal(PRESSURE))
          .to.stay({ atLeast: (charged + strayPsi) / 2 })
          .since(await rear.radio.send(stray, `the report ${which}`))
          .for(figureSeconds(this.bench, 'EOT-07', 'watch'))
          .meeting(this.bench.spec.requirement('EOT-07'));
      }
      await expectShown(this.bench, rear, strayPsi);
    });
  }

  it('EOT-05 EOT-08 checks the link by itself, again and again, and shows no failure while it is answered', async function () {
    const { spec } = this.bench;
    const rear = new AsRearUnit(this.bench);
    const nextCheck = (last: Moment): Promise<Moment> =>
      expect(rear.front.commands)
        .to.become(rear.front.command('status-request'))
        .after({ ...last, what: 'the check before it' })
        .armedSince(justAfter(last))
        .meeting(spec.requirement('EOT-05'));
    let last = await rear.startArmed();
    const armed = this.bench.now('it was armed');
    rear.answering = true;
    rear.reportRoutinely();

    // By time and not by count, since a unit may check far more often than it must.
    const endMs = armed.latest + 1000 * figureSeconds(this.bench, 'EOT-05', 'watch');
    while (last.latest < endMs) last = await nextCheck(last);
    if (this.bench.has(LINK_FAILURE))
      await expect(this.bench.signal(LINK_FAILURE))
        .to.stay(false)
        .since(armed)
        .meeting(spec.requirement('EOT-08'));
  });

  for (const [when, reporting] of [
    ['the rear unit falls silent', false],
    ['reports go on but its checks get no reply', true],
  ] as const) {
    it(`EOT-08 shows link failure when ${when}`, async function () {
      const rear = new AsRearUnit(this.bench, LINK_FAILURE);
      await rear.startArmed();
      await this.bench.wait(figureSeconds(this.bench, 'EOT-08', 'leadIn'));
      const lastReply = await rear.answerLinkTest();
      if (reporting) rear.reportRoutinely();
      await expectLinkFailure(this.bench, lastReply);
    });
  }
});
