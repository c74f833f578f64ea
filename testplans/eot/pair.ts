import { concatMap, filter, map, mergeMap, type Observable, of, ReplaySubject, timer } from 'rxjs';
import { type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import type { EotMessage, FrontMessage, RearMessage } from '../../harness/wire/eot/message.ts';
import { FrontUnit } from './front-unit.ts';
import { carrying, corrupted, type Heard, Radio, type Transmission } from './radio.ts';
import { chargePipe, expectArmingStep, expectValveOpens, powerUp, rearUnitId } from './steps.ts';

/** One direction of the channel. The bench hears each message whole, and then sends it on. */
class Path<Message extends EotMessage> {
  state: 'clear' | 'dropping' | 'corrupting' = 'clear';
  delaySeconds = 0;
  private readonly delivered$ = new ReplaySubject<{ message: Message; sent: Transmission }>();

  constructor(
    private readonly bench: PlanBench,
    from$: Observable<Heard<Message>>,
    to: Pick<Radio<Message, never>, 'send$'>,
  ) {
    const relay$ = (message: Message, spoil: boolean): Observable<unknown> =>
      spoil
        ? to.send$(corrupted(bench, message), 'a corrupt message')
        : to.send$(message, 'its relay').pipe(map((sent) => this.delivered$.next({ message, sent })));
    bench.background(
      from$.pipe(
        filter(({ message }) => this.state !== 'dropping' && message.unitId === rearUnitId(bench)),
        mergeMap(({ message }) => {
          const spoil = this.state === 'corrupting';
          const delay$ = this.delaySeconds > 0 ? timer(1000 * this.delaySeconds, bench.clock) : of(0);
          return delay$.pipe(concatMap(() => relay$(message, spoil)));
        }),
      ),
    );
  }

  /** When the first such message since a moment was sent on unspoiled. It must have been heard already. */
  delivery(wanted: (message: Message) => boolean, since: Moment): Promise<Transmission> {
    const found$ = this.delivered$.pipe(
      filter(({ message, sent }) => wanted(message) && sent.earliest >= since.earliest),
    );
    return this.bench.first(found$.pipe(map(({ sent }) => sent)));
  }
}

/** Both units, each on its own cable, with the bench as the channel between them. */
export class Pair {
  readonly front: FrontUnit;
  readonly toRear: Path<FrontMessage>;
  readonly toFront: Path<RearMessage>;

  constructor(
    private readonly bench: PlanBench,
    ...needed: string[]
  ) {
    bench.needs('eot.rear.power', 'eot.rear.testButton');
    this.front = new FrontUnit(bench, ...needed);
    const atRear = new Radio<FrontMessage, RearMessage>(bench, 'eot.toRear', 'eot.fromRear');
    const atFront = new Radio<RearMessage, FrontMessage>(bench, 'eot.toFront', 'eot.fromFront');
    this.toRear = new Path(bench, atFront.messages$, atRear);
    this.toFront = new Path(bench, atRear.messages$, atFront);
  }

  async startArmed(): Promise<void> {
    const { bench } = this;
    await powerUp(bench, 'front', 'rear');
    if (bench.has('eot.pipe.supply')) await chargePipe(bench);
    const pressed = await bench.crew.press('eot.rear.testButton');
    const asked = await expectArmingStep(bench, 'eot.fromRear', carrying({ type: 'arming' }), pressed);
    await expectArmingStep(bench, 'eot.front.armed', true, await this.front.pressArmButton(asked));
  }

  /** Throws the switch, and holds the valve to its limit from when the rear unit is given the command. */
  async applyEmergency(): Promise<{ commanded: Moment; opened: Moment }> {
    const commanded = await this.front.commandEmergency();
    const relayed = await this.toRear.delivery(({ command }) => command === 'emergency', commanded);
    const opened = await expectValveOpens(this.bench, { ...relayed, what: 'the command began to reach it' });
    return { commanded, opened };
  }

  /** Has the front unit test the link, and gives the end of the reply. */
  async testLink(): Promise<Moment> {
    const { bench } = this;
    const pressed = await this.front.pressArmButton();
    await expectArmingStep(
      bench,
      'eot.fromRear',
      carrying({ unitId: rearUnitId(bench), confirmation: true }),
      pressed,
    );
    const { ended } = await this.toFront.delivery(({ confirmation }) => confirmation, pressed);
    await bench.wait(seconds(0), ended);
    return { ...ended, what: 'the last reply ended' };
  }
}
