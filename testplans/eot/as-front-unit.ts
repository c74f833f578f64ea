import type { Match } from '../../harness/checks/match.ts';
import type { Moment, PlanBench } from '../../harness/index.ts';
import { type FrontMessage, frontMessage, type RearMessage } from '../../harness/wire/eot/message.ts';
import { carrying, Radio, type Transmission } from './radio.ts';
import { chargePipe, expectArmingStep, powerUp, rearUnitId } from './steps.ts';

/** The bench in the place of the front unit, to test a rear unit alone. */
export class AsFrontUnit {
  readonly unitId: number;
  readonly radio: Radio<FrontMessage, RearMessage>;

  constructor(
    private readonly bench: PlanBench,
    ...needed: string[]
  ) {
    bench.needs('eot.rear.power', 'eot.rear.testButton', ...needed);
    this.radio = new Radio(bench, 'eot.toRear', 'eot.fromRear');
    this.unitId = rearUnitId(bench);
  }

  /** Matches a message from the rear unit with these fields. */
  report(fields: Readonly<Record<string, Match>> = {}): Match {
    return carrying({ unitId: this.unitId, ...fields });
  }

  /** Powers the rear unit, on a charged pipe if the rig has air. */
  async start(): Promise<void> {
    await powerUp(this.bench, 'rear');
    if (this.bench.has('eot.pipe.supply')) await chargePipe(this.bench);
  }

  async startArmed(): Promise<void> {
    await this.start();
    await this.arm();
  }

  async pressTestButton(): Promise<Moment> {
    const pressed = await this.bench.crew.press('eot.rear.testButton');
    return expectArmingStep(
      this.bench,
      'eot.fromRear',
      this.report({ type: 'arming', confirmation: false }),
      pressed,
    );
  }

  async arm(): Promise<void> {
    await this.pressTestButton();
    const confirmation = this.report({ type: 'arming', confirmation: true });
    await expectArmingStep(this.bench, 'eot.fromRear', confirmation, await this.requestStatus());
  }

  requestStatus(unitId = this.unitId): Promise<Transmission> {
    return this.radio.send(frontMessage(unitId, 'status-request'), 'the status request');
  }

  commandEmergency(unitId = this.unitId): Promise<Transmission> {
    return this.radio.send(frontMessage(unitId, 'emergency'), `the emergency command to ${unitId}`);
  }
}
