import { defer, EMPTY, filter, map, merge, Observable, of, Subject, switchMap, take } from 'rxjs';
import { FEET_PER_SECOND_PER_MPH, type Mph } from '../signals/units.ts';
import { type Moment, tidy } from '../signals/window.ts';
import { DEFAULT_TRAIN, TrainModel, type TrainSettings } from '../world/train.ts';
import type { Session } from './session.ts';
import { SignalHandle } from './signal-handle.ts';

const STEP_MS = 100;
/** Between changes of speed the position is a straight line, so few samples are needed. */
const POSITION_EVERY_MS = 500;

export interface Placement {
  readonly positionFt: number;
  /** 1 towards higher positions. */
  readonly direction?: 1 | -1;
  /** Percent, positive where the track rises towards higher positions. */
  readonly gradeAt?: (positionFt: number) => number;
  /** A worn wheel: the unit is given a speed this much too high, and the position stays true. */
  readonly sensorErrorPercent?: number;
}

/**
 * Closes the loop: the modelled train feeds `train.speed`, and the unit's brake outputs slow it. The position is
 * the integral of the speed as it was sent, which is what a unit that counts its own distance would find.
 */
export class Train {
  readonly speed: SignalHandle<number>;
  readonly position: SignalHandle<number>;
  private readonly model = new TrainModel();
  private readonly moved$ = new Subject<void>();
  private readonly brakeSignals = new Set<string>();
  private placement: Required<Placement> = {
    positionFt: 0,
    direction: 1,
    gradeAt: () => 0,
    sensorErrorPercent: 0,
  };
  private sentMph = 0;
  private steppedMs = 0;
  private markedMs = -Infinity;
  private running = false;
  private pinned = false;
  private sending = false;
  private unitBraking = false;
  private crewBraking = false;

  constructor(private readonly session: Session) {
    this.speed = new SignalHandle(session, 'train.speed');
    this.position = new SignalHandle(session, 'train.position');
  }

  get speedMph(): number {
    return this.sentMph;
  }

  get positionFt(): number {
    const { positionFt, direction } = this.placement;
    return (
      positionFt + (direction * this.sentMph * FEET_PER_SECOND_PER_MPH * (this.nowMs - this.steppedMs)) / 1000
    );
  }

  configure(settings: Partial<TrainSettings>): void {
    this.model.settings = { ...DEFAULT_TRAIN, ...settings };
  }

  place(placement: Placement): void {
    this.step();
    this.placement = { ...this.placement, ...placement };
    this.mark();
  }

  /** From now on, the train brakes while any of these inputs is true. */
  brakedBy(...signals: string[]): void {
    for (const signal of signals) this.brakeSignals.add(signal);
    this.step();
  }

  /** Jumps to a speed, which the throttle holds until something brakes. */
  setSpeed(speed: Mph): Promise<Moment> {
    return this.jump(speed, false);
  }

  /** Jumps to a speed and keeps it whatever the brakes do, until the next `setSpeed`. */
  pinSpeed(speed: Mph): Promise<Moment> {
    return this.jump(speed, true);
  }

  /** Moves to a speed at a steady rate, under the throttle. */
  throttleTo(speed: Mph, mphPerSecond = 1): void {
    this.step();
    [this.model.throttleToMph, this.model.powerMphPerS, this.pinned] = [speed, mphPerSecond, false];
  }

  coast(): void {
    this.step();
    this.model.throttleToMph = undefined;
  }

  /** The crew's own brake. On release the throttle holds the speed that the train then has. */
  serviceBrake(applied: boolean): void {
    this.step();
    this.crewBraking = applied;
    if (!applied) this.model.throttleToMph = this.model.speedMph;
  }

  /** Emits once, as the train reaches a position ahead of it. The moment is the model's, and exact. */
  passing$(positionFt: number, what = `the train passed ${Math.round(positionFt)} ft`): Observable<Moment> {
    return defer(() => merge(of(undefined), this.moved$)).pipe(
      switchMap(() => {
        const aheadFt = (positionFt - this.positionFt) * this.placement.direction;
        if (this.sentMph === 0) return EMPTY;
        const inMs = (1000 * aheadFt) / (this.sentMph * FEET_PER_SECOND_PER_MPH);
        if (inMs > 2 * STEP_MS) return EMPTY;
        const atMs = this.nowMs + inMs;
        const passed = { earliest: atMs, latest: atMs, what };
        if (inMs <= 0) return of(passed);
        return new Observable<Moment>((subscriber) =>
          this.session.bench.clock.exactlyAt(atMs, () => subscriber.next(passed)),
        );
      }),
      take(1),
    );
  }

  /** Waits until the speed that the unit is given is at most this. */
  slowsTo(speed: Mph): Promise<Moment> {
    const what = speed === 0 ? 'the train stopped' : `the train was down to ${speed} mph`;
    const slow$ = merge(this.speed.samples.slice(-1), this.speed.samples$).pipe(
      filter(({ value }) => Number(value) <= speed),
    );
    return this.session.first(slow$.pipe(map(({ earliest, latest }) => ({ earliest, latest, what }))));
  }

  private get nowMs(): number {
    return this.session.bench.clock.now();
  }

  private get sensedMph(): number {
    return tidy(this.sentMph * (1 + this.placement.sensorErrorPercent / 100));
  }

  private jump(speed: number, pinned: boolean): Promise<Moment> {
    if (!(speed >= 0)) throw new Error(`a train cannot run at ${speed} mph`);
    this.step();
    this.model.restart(speed);
    [this.sentMph, this.pinned] = [speed, pinned];
    this.mark();
    const sent = this.speed.set(this.sensedMph);
    this.moved$.next();
    return sent;
  }

  private start(): void {
    [this.running, this.steppedMs] = [true, this.nowMs];
    const brakeChanges$ = this.session.samples$.pipe(filter(({ signal }) => this.brakeSignals.has(signal)));
    this.session.background(
      merge(this.session.bench.clock.ticks(STEP_MS), brakeChanges$).pipe(map(() => this.step())),
    );
  }

  private step(): void {
    if (!this.running) this.start();
    const { model, placement, nowMs, positionFt } = this;
    const gradePercent = placement.gradeAt(positionFt) * placement.direction;
    if (!this.pinned)
      model.step((nowMs - this.steppedMs) / 1000, this.unitBraking || this.crewBraking, gradePercent);
    [this.placement, this.steppedMs] = [{ ...placement, positionFt }, nowMs];
    this.unitBraking = [...this.brakeSignals].some(
      (signal) => this.session.bench.values.get(signal) === true,
    );

    // A slow link gets fewer steps, and not a queue of stale ones.
    const changed =
      Math.abs(model.speedMph - this.sentMph) >= (model.speedMph === model.throttleToMph ? 1e-9 : 0.01);
    if (changed && !this.sending) {
      [this.sentMph, this.sending] = [
        model.speedMph === model.throttleToMph ? model.speedMph : Math.round(model.speedMph * 100) / 100,
        true,
      ];
      this.mark();
      this.session.background(
        this.session
          .drive$({ 'train.speed': this.sensedMph }, { streamed: true })
          .pipe(map(() => (this.sending = false))),
      );
    } else if (nowMs - this.markedMs >= POSITION_EVERY_MS) {
      this.mark();
    }
    this.moved$.next();
  }

  private mark(): void {
    const atMs = (this.markedMs = this.steppedMs);
    const value = Math.round(this.placement.positionFt * 1000) / 1000;
    this.session.bench.record({
      type: 'sample',
      signal: 'train.position',
      value,
      earliest: atMs,
      latest: atMs,
    });
  }
}
