import { expect, type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import { flag } from '../../harness/input/fields.ts';
import { frontMessage } from '../../harness/wire/eot/message.ts';
import { AsFrontUnit } from './as-front-unit.ts';
import { spoilings } from './radio.ts';
import { decoyIds, expectValveHeld, expectValveOpens, figureSeconds } from './steps.ts';

const VALVE = 'eot.rear.valve';

function expectValveShut(bench: PlanBench, since: Moment): Promise<void> {
  return expect(bench.signal(VALVE))
    .to.stay(false)
    .since(since)
    .for(figureSeconds(bench, 'EOT-07', 'watch'))
    .meeting(bench.spec.requirement('EOT-07'));
}

/** A reply to a command that was not its own would tell a front unit that the valve was open. */
async function expectIgnored(bench: PlanBench, front: AsFrontUnit, command: Moment): Promise<void> {
  await expectValveShut(bench, command);
  await expect(front.radio.heard)
    .to.stay({ not: front.report({ confirmation: true }) })
    .since(command)
    .meeting(bench.spec.requirement('EOT-07'));
}

/** A deaf unit ignores everything, so each test of that ends by showing that this one is not. */
async function expectStillWorks(bench: PlanBench, front: AsFrontUnit): Promise<void> {
  await expectValveOpens(bench, await front.commandEmergency());
}

describe('the rear unit alone', () => {
  it('EOT-01 EOT-03 opens its valve on the emergency command and holds it, twice running', async function () {
    const front = new AsFrontUnit(this.bench, VALVE);
    const valve = this.bench.signal(VALVE);
    await front.startArmed();
    await expectValveHeld(this.bench, await expectValveOpens(this.bench, await front.commandEmergency()));
    // The rule sets no longest hold, and a valve that is still open cannot be timed again.
    if (valve.is(true)) return;
    await expectValveHeld(this.bench, await expectValveOpens(this.bench, await front.commandEmergency()));
  });

  it('EOT-02 EOT-03 acknowledges the emergency command and each repeat, with its valve held open', async function () {
    const front = new AsFrontUnit(this.bench, VALVE);
    const expectAcknowledged = async (command: Moment): Promise<void> => {
      await expect(front.radio.heard)
        .to.become(front.report({ confirmation: true }))
        .after(command)
        .meeting(this.bench.spec.requirement('EOT-02'), 'reply');
      await this.bench.wait(seconds(2));
    };
    await front.startArmed();
    await this.bench.wait(seconds(2));
    const first = await front.commandEmergency();
    await expectAcknowledged(first);
    await expectAcknowledged(await front.commandEmergency());
    await expectAcknowledged(await front.commandEmergency());
    await expectValveHeld(this.bench, await expectValveOpens(this.bench, first));
  });

  describe('EOT-07 keeps its valve shut', () => {
    const halfArmings: Record<string, (front: AsFrontUnit, bench: PlanBench) => Promise<unknown>> = {
      'before it is armed': () => Promise.resolve(),
      'after a status request without its test button': (front) => front.requestStatus(),
      'after its test button without a status request': (front) => front.pressTestButton(),
      'after its test button and a status request to another id': async (front, bench) => {
        await front.pressTestButton();
        await front.requestStatus(decoyIds(bench)[0]);
      },
    };
    for (const [when, halfArm] of Object.entries(halfArmings)) {
      it(when, async function () {
        const front = new AsFrontUnit(this.bench, VALVE);
        if (!this.bench.spec.requirement('EOT-07').table('rearStartsUnarmed', flag))
          this.bench.notRun('the spec says that the rear unit does not start unarmed');
        await front.start();
        await halfArm(front, this.bench);
        await this.bench.wait(seconds(1));
        await expectValveShut(this.bench, await front.commandEmergency());
        await front.arm();
        await expectStillWorks(this.bench, front);
      });
    }

    it('on a status request', async function () {
      const front = new AsFrontUnit(this.bench, VALVE);
      await front.startArmed();
      await expectValveShut(this.bench, await front.requestStatus());
      await expectStillWorks(this.bench, front);
    });

    it('on an emergency command to another id', async function () {
      const front = new AsFrontUnit(this.bench, VALVE);
      const decoys = decoyIds(this.bench);
      await front.startArmed();
      await this.bench.wait(seconds(2));
      for (const decoy of decoys) await expectIgnored(this.bench, front, await front.commandEmergency(decoy));
      await expectStillWorks(this.bench, front);
    });

    it('on an emergency command with bad check bits', async function () {
      const front = new AsFrontUnit(this.bench, VALVE);
      const command = frontMessage(front.unitId, 'emergency');
      await front.startArmed();
      await this.bench.wait(seconds(2));
      for (const spoiled of spoilings(this.bench, command))
        await expectIgnored(this.bench, front, await front.radio.send(spoiled, 'the corrupt command'));
      await expectStillWorks(this.bench, front);
    });
  });
});
