import { expect, type PlanBench, seconds } from '../../harness/index.ts';
import { AsRearUnit } from './as-rear-unit.ts';
import { ANY_EMERGENCY } from './front-unit.ts';
import { corrupted } from './radio.ts';
import { decoyIds, figureSeconds } from './steps.ts';

const SWITCH = 'eot.front.emergencySwitch';
const HANDLE = 'eot.front.engineerEmergency';
/** A reply that tells of a vented pipe, so that only what the test changes is wrong with it. */
const ACKNOWLEDGEMENT = { confirmation: true, pressure: 0 };

type Step = (rear: AsRearUnit, bench: PlanBench) => Promise<unknown>;

describe('the front unit alone', () => {
  for (const [cause, control] of [
    ['its switch', SWITCH],
    ["the engineer's emergency", HANDLE],
  ] as const) {
    it(`EOT-04 commands the emergency on ${cause}, and not before`, async function () {
      const rear = new AsRearUnit(this.bench, control);
      await rear.startArmed();
      await expect(rear.front.commands)
        .to.stay({ not: ANY_EMERGENCY })
        .for(figureSeconds(this.bench, 'EOT-04', 'watch'))
        .meeting(this.bench.spec.requirement('EOT-04'));
      await rear.front.commandEmergency(control);
    });

    it(`EOT-02 repeats the command after ${cause} until it is acknowledged`, async function () {
      const rear = new AsRearUnit(this.bench, control);
      await rear.startArmed();
      await rear.front.expectRepeats(
        await rear.front.commandEmergency(control),
        figureSeconds(this.bench, 'EOT-02', 'outage'),
      );
      rear.answering = true;
      await rear.front.expectRepeatsToStop();
    });
  }

  const falseAcknowledgements: Record<string, Step> = {
    'a routine report': (rear) => rear.report(),
    'an acknowledgement from another id': async (rear, bench) => {
      for (const unitId of decoyIds(bench)) await rear.report({ ...ACKNOWLEDGEMENT, unitId });
    },
    'an acknowledgement with bad check bits': (rear, bench) =>
      rear.radio.send(corrupted(bench, rear.status(ACKNOWLEDGEMENT)), 'the corrupt reply'),
  };
  for (const [what, answer] of Object.entries(falseAcknowledgements)) {
    it(`EOT-02 goes on repeating after ${what}`, async function () {
      const rear = new AsRearUnit(this.bench, SWITCH);
      await rear.startArmed();
      const first = await rear.front.commandEmergency();
      await rear.front.expectRepeats(first, figureSeconds(this.bench, 'EOT-02', 'watch'), () =>
        answer(rear, this.bench),
      );
    });
  }

  const halfArmings: Record<string, Step> = {
    'before it is armed': (rear) => rear.report(),
    'after a link test that the rear unit did not ask for': (rear) => rear.answerLinkTest(),
    'after an arming that nobody in the cab agreed to': async (rear) => {
      await rear.report({ type: 'arming' });
      await rear.report({ type: 'arming', confirmation: true });
    },
    'after an arming that was not confirmed': (rear) => rear.askToArm(),
    'after an arming that another id confirmed': async (rear, bench) => {
      await rear.askToArm();
      await rear.report({ type: 'arming', confirmation: true, unitId: decoyIds(bench)[0] });
    },
  };
  for (const [when, halfArm] of Object.entries(halfArmings)) {
    it(`EOT-07 commands no emergency ${when}`, async function () {
      const { crew, spec } = this.bench;
      const rear = new AsRearUnit(this.bench, SWITCH);
      await rear.start();
      if (!this.bench.has('eot.front.id') && this.bench.signal('eot.front.armed').is(true))
        this.bench.inconclusive(
          'the front unit came up armed, and the rig has no eot.front.id to disarm it with',
        );
      await halfArm(rear, this.bench);
      await this.bench.wait(seconds(1));

      const thrown = await crew.press(SWITCH);
      if (this.bench.has(HANDLE)) await crew.press(HANDLE, seconds(1));
      await this.bench.wait(figureSeconds(this.bench, 'EOT-07', 'watch'));
      await expect(rear.front.commands)
        .to.stay({ not: ANY_EMERGENCY })
        .since(thrown)
        .meeting(spec.requirement('EOT-07'));
      await expect(this.bench.signal('eot.front.armed'))
        .to.stay(false)
        .since(thrown)
        .meeting(spec.requirement('EOT-07'));

      // A dead unit would have got this far.
      await rear.arm();
      await rear.front.commandEmergency();
    });
  }
});
