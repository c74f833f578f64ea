import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import { tidy } from '../../harness/signals/window.ts';
import { AsFrontUnit } from './as-front-unit.ts';
import { justAfter } from './radio.ts';
import { chargedPsi, chargePipe, figureSeconds, plannedPressures } from './steps.ts';

const PIPE = ['eot.pipe.supply', 'eot.pipe.gauge'];
const pressures = plannedPressures();

/** The next report of any kind, which must come in time. */
async function nextReport(bench: PlanBench, front: AsFrontUnit, last: Moment): Promise<Moment> {
  const report = await expect(front.radio.heard)
    .to.become(front.report())
    .after(last)
    .armedSince(justAfter(last))
    .meeting(bench.spec.requirement('EOT-10'), 'interval');
  return { ...report, what: 'the report before it' };
}

describe('the rear unit alone', () => {
  it('EOT-06 reports its valve circuit as good, and as failed once it is broken', async function () {
    const front = new AsFrontUnit(this.bench, 'eot.rear.valveFault');
    const expectCircuit = async (valveCircuitGood: boolean): Promise<void> => {
      await expect(front.radio.heard)
        .to.become(front.report({ confirmation: true, valveCircuitGood }))
        .after(await front.requestStatus())
        .meeting(this.bench.spec.requirement('EOT-06'));
    };
    await front.startArmed();
    await expectCircuit(true);
    await this.bench.signal('eot.rear.valveFault').set(true);
    await this.bench.wait(figureSeconds(this.bench, 'EOT-06', 'detection'));
    await expectCircuit(false);
  });

  it(`EOT-09 reports the pressure at ${pressures.join(', ')} psi`, async function () {
    const { spec } = this.bench;
    const front = new AsFrontUnit(this.bench, ...PIPE);
    await front.startArmed();
    for (const psi of pressures) {
      await chargePipe(this.bench, psi);
      const reply = await expect(front.radio.heard)
        .to.become(front.report({ pressure: { atLeast: 0 } }))
        .after(await front.requestStatus())
        .incidentally.meeting(spec.requirement('EOT-10'), 'interval');
      await expect(this.bench.signal('eot.pipe.gauge'))
        .to.measure.at({ ...reply, what: `the pipe was fed ${psi} psi` })
        .as('the report less the gauge', Number(front.radio.messageAt(reply).pressure), -1)
        .meeting(spec.requirement('EOT-09'));
    }
  });

  it('EOT-10 keeps reporting while nothing changes', async function () {
    const front = new AsFrontUnit(this.bench);
    await front.start();
    const start = this.bench.now('the watch began');
    // By time and not by count, since a unit may send each report several times over.
    const endMs = start.latest + 1000 * figureSeconds(this.bench, 'EOT-10', 'watch');
    for (let last = start; last.latest < endMs;) last = await nextReport(this.bench, front, last);
  });

  for (const [change, sign] of [
    ['fall', -1],
    ['rise', 1],
  ] as const) {
    it(`EOT-10 reports a small ${change} of pressure at once`, async function () {
      const front = new AsFrontUnit(this.bench, ...PIPE);
      const gauge = this.bench.signal<number>('eot.pipe.gauge');
      const requirement = this.bench.spec.requirement('EOT-10');
      const changePsi = requirement.figure('change', 'psi');
      await front.start();
      // Just after a routine report, the next one cannot pass for the report of the change.
      const routine = await nextReport(this.bench, front, this.bench.now('the pipe had settled'));
      const reportedPsi = Number(front.radio.messageAt(routine).pressure);
      const beyond = (psi: number): { atLeast: number } | { atMost: number } =>
        sign > 0 ? { atLeast: tidy(psi) } : { atMost: tidy(psi) };

      const threshold = beyond(Number(gauge.value) + sign * changePsi);
      const supplyPsi = tidy(
        chargedPsi(this.bench) + sign * (changePsi + requirement.figure('overshoot', 'psi')),
      );
      const [changed, fed] = await Promise.all([
        gauge.becomes(threshold, figureSeconds(this.bench, 'EOT-09', 'settling')),
        this.bench.signal('eot.pipe.supply').set(supplyPsi),
      ]);

      // A unit that works in whole psi may notice before the gauge does, and show one less.
      await expect(front.radio.heard)
        .to.become(front.report({ pressure: beyond(reportedPsi + sign * Math.max(1, changePsi - 1)) }))
        .after({ ...changed, what: `the gauge showed a ${change} of ${changePsi} psi` })
        .armedSince(fed)
        .meeting(requirement, 'delay');
    });
  }
});
