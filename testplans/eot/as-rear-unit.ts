import { concatMap, filter, map } from 'rxjs';
import type { Moment, PlanBench } from '../../harness/index.ts';
import { type FrontMessage, type RearMessage, rearMessage } from '../../harness/wire/eot/message.ts';
import { FrontUnit } from './front-unit.ts';
import { Radio, type Transmission } from './radio.ts';
import { chargedPsi, expectArmingStep, powerUp, rearUnitId } from './steps.ts';

const REPORT_EVERY_MS = 60_000;

/** The bench in the place of the rear unit, to test a front unit alone. It is silent until told otherwise. */
export class AsRearUnit {
  readonly front: FrontUnit;
  readonly radio: Radio<RearMessage, FrontMessage>;
  /** Whether commands get a reply. */
  answering = false;
  private readonly unitId: number;

  constructor(
    private readonly bench: PlanBench,
    ...needed: string[]
  ) {
    this.front = new FrontUnit(bench, ...needed);
    this.radio = new Radio(bench, 'eot.toFront', 'eot.fromFront');
    this.unitId = rearUnitId(bench);
    bench.background(
      this.radio.messages$.pipe(
        filter(({ message }) => this.answering && message.unitId === this.unitId),
        // A rear unit that has had the emergency has vented the pipe.
        map(({ message }) =>
          this.status({ confirmation: true, ...(message.command === 'emergency' && { pressure: 0 }) }),
        ),
        concatMap((reply) => this.radio.send$(reply, 'the reply')),
      ),
    );
  }

  status(fields: Partial<RearMessage> = {}): RearMessage {
    return rearMessage({ unitId: this.unitId, pressure: chargedPsi(this.bench), ...fields });
  }

  report(fields: Partial<RearMessage> = {}, what = 'the report'): Promise<Transmission> {
    return this.radio.send(this.status(fields), what);
  }

  reportRoutinely(): void {
    const { bench, radio } = this;
    bench.background(
      bench.clock.ticks(REPORT_EVERY_MS).pipe(concatMap(() => radio.send$(this.status(), 'the report'))),
    );
  }

  start(): Promise<void> {
    return powerUp(this.bench, 'front');
  }

  /** Gives the moment of the front unit's own command in the exchange. */
  async startArmed(): Promise<Moment> {
    await this.start();
    return this.arm();
  }

  /** The first half of arming. */
  async askToArm(): Promise<Moment> {
    const asked = await this.report({ type: 'arming' });
    return this.expectRequest(await this.front.pressArmButton(asked.ended));
  }

  async arm(): Promise<Moment> {
    const request = await this.askToArm();
    await expectArmingStep(
      this.bench,
      'eot.front.armed',
      true,
      await this.report({ type: 'arming', confirmation: true }),
    );
    return request;
  }

  /** Has the front unit test the link, and gives the end of our reply. */
  async answerLinkTest(): Promise<Moment> {
    await this.expectRequest(await this.front.pressArmButton());
    return (await this.report({ confirmation: true }, 'the last reply')).ended;
  }

  private expectRequest(pressed: Moment): Promise<Moment> {
    return expectArmingStep(this.bench, 'eot.fromFront', this.front.command('status-request'), pressed);
  }
}
