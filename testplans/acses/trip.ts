import { concatMap, exhaustMap, filter, from, map, merge, mergeMap, type Observable } from 'rxjs';
import type { SignalHandle } from '../../harness/bench/signal-handle.ts';
import type { Moment, PlanBench } from '../../harness/index.ts';
import { FEET_PER_SECOND_PER_MPH } from '../../harness/signals/units.ts';
import { encodeTelegram } from '../../harness/wire/telegram/codec.ts';
import type { TelegramValues } from '../../harness/wire/telegram/format.ts';
import type { TrainClass } from '../../harness/world/layout/layout.ts';
import { fitted } from '../../harness/world/layout/messages.ts';
import type { Pass } from '../../harness/world/layout/passes.ts';
import type { Route } from '../../harness/world/layout/route.ts';
import type { Survey } from './survey.ts';

const LOOK_EVERY_MS = 100;

export interface Course {
  readonly survey: Survey;
  readonly route: Route;
  readonly passes: readonly Pass[];
  readonly trainClass: TrainClass;
  readonly speedMph: number;
  /** The cab code on track that is in no block. */
  readonly aspect: string;
  /** The unit is given a speed this much too high. */
  readonly odometerErrorPercent: number;
  /** The chainage where `train.position` is 0. */
  readonly startFt: number;
}

/** One run of the modelled train over a route. Places are the route's chainage. */
export class Trip {
  readonly penalty: SignalHandle<boolean>;
  readonly alarm: SignalHandle<boolean>;
  readonly dashes: SignalHandle<boolean>;
  readonly civilSpeed: SignalHandle<number>;
  /** The crew acknowledges whenever an alarm sounds or the ACSES penalty is on, and does not brake. */
  crewAcknowledges = true;
  /** Each telegram, with the window in which the unit got it. */
  readonly delivered: (Pass & Moment)[] = [];
  departed: Moment;
  private latestTelegramFt = 0;

  constructor(
    readonly bench: PlanBench,
    readonly course: Course,
  ) {
    this.penalty = bench.signal('acses.penalty');
    this.alarm = bench.signal('acses.alarm');
    this.dashes = bench.signal('acses.dashes');
    this.civilSpeed = bench.signal('acses.civilSpeed');
    this.departed = bench.now();
  }

  /**
   * How far the unit's reckoning can be from the model's through no fault of its own. It counts from when a
   * telegram reached it, which at 150 mph is 0.22 ft later for each millisecond, and it gets each speed late too.
   */
  get errorFt(): number {
    let [driftFt, beforeMph] = [0, this.course.speedMph];
    for (const { value, earliest, latest } of this.bench.train.speed.samples) {
      if (earliest <= this.departed.latest) continue;
      driftFt += (Math.abs(Number(value) - beforeMph) * FEET_PER_SECOND_PER_MPH * (latest - earliest)) / 1000;
      beforeMph = Number(value);
    }
    return this.latestTelegramFt + driftFt;
  }

  positionOf(chainageFt: number): number {
    return chainageFt - this.course.startFt;
  }

  placeOf(set: number): number {
    const found = this.course.route.sets.find(({ id }) => id === set);
    if (!found) throw new Error(`this track has no set ${set}`);
    return found.atFt;
  }

  /** Emits as the train passes a place, or when it stops short of it. */
  reaching$(chainageFt: number, what: string): Observable<Moment> {
    const { train } = this.bench;
    const stopped$ = merge(train.speed.samples.slice(-1), train.speed.samples$).pipe(
      filter(({ value }) => value === 0),
      map(({ earliest, latest }) => ({ earliest, latest, what: 'the train stopped' })),
    );
    return merge(train.passing$(this.positionOf(chainageFt), what), stopped$);
  }

  reaches(chainageFt: number, what: string): Promise<Moment> {
    return this.bench.first(this.reaching$(chainageFt, what));
  }

  /** The moment at which the unit had the whole of a set. */
  async reads(set: number): Promise<Moment> {
    const { clock } = this.bench;
    const whole = (): Moment | undefined => this.delivered.filter((pass) => pass.set === set)[1];
    await this.bench.first(
      clock.ticks(LOOK_EVERY_MS).pipe(filter(() => !!whole() || this.bench.train.speedMph === 0)),
    );
    const { earliest, latest } = whole() ?? this.bench.inconclusive(`the train stopped short of set ${set}`);
    return { earliest, latest, what: `set ${set} was read` };
  }

  /** Sends a data-radio message, or the crew's entry of one. */
  send(values: TelegramValues, signal = 'acses.radio'): Promise<Moment> {
    const { radioFormat } = this.course.survey;
    return this.bench.signal(signal).set(encodeTelegram(radioFormat, fitted(radioFormat, values)));
  }

  /** Puts a crew in the cab. After a penalty it holds whatever speed the train then has. */
  startCrew(): void {
    const { clock, cab, crew, train } = this.bench;
    const callsForCrew = (): boolean =>
      [cab.alarm, this.alarm, this.penalty].some((signal) => signal.is(true));
    const presses$ = clock.ticks(LOOK_EVERY_MS).pipe(
      filter(() => this.crewAcknowledges && callsForCrew()),
      exhaustMap(() => crew.press$('crew.acknowledge')),
    );
    const releases$ = this.penalty.samples$.pipe(
      filter(({ value }) => value === false),
      map(() => train.throttleTo(train.speedMph)),
    );
    this.bench.background(merge(presses$, releases$));
  }

  /** Does something at each of some places, which are in order, as the train passes them. */
  alongTheWay<Item extends { readonly atFt: number }>(
    items: readonly Item[],
    act: (item: Item, passed: Moment) => Observable<unknown>,
  ): void {
    const passing$ = (item: Item): Observable<readonly [Item, Moment]> =>
      this.bench.train.passing$(this.positionOf(item.atFt)).pipe(map((passed) => [item, passed]));
    const ahead = items.filter(({ atFt }) => atFt > this.course.startFt);
    this.bench.background(
      from(ahead).pipe(
        concatMap(passing$),
        mergeMap(([item, passed]) => act(item, passed)),
      ),
    );
  }

  layTransponders(): void {
    const { bench } = this;
    this.alongTheWay(this.course.passes, (pass, passed) =>
      bench.drive$({ 'acses.transponder': pass.telegram }).pipe(
        map((window) => {
          const lateFt =
            (bench.train.speedMph * FEET_PER_SECOND_PER_MPH * (window.latest - passed.earliest)) / 1000;
          this.latestTelegramFt = Math.max(this.latestTelegramFt, lateFt);
          this.delivered.push({
            ...pass,
            ...window,
            what: `transponder ${pass.set}${pass.transponder.toUpperCase()} was read`,
          });
        }),
      ),
    );
  }
}
