import {
  concat,
  concatMap,
  filter,
  last,
  map,
  merge,
  type Observable,
  Subject,
  type Subscription,
  switchMap,
  timer,
} from 'rxjs';
import { describeChange } from '../checks/wording.ts';
import type { Seconds } from '../signals/units.ts';
import type { Moment } from '../signals/window.ts';
import type { Session } from './session.ts';
import { SignalHandle } from './signal-handle.ts';
import type { Train } from './train.ts';

/** Our defaults: long enough for a unit that scans slowly or debounces to see the press, and the let-go. */
const PRESS_SECONDS = 0.2;
const PAUSE_MS = 100;

/** The scripted crew. It does nothing unless told to. */
export class Crew {
  constructor(
    private readonly session: Session,
    private readonly train: Train,
  ) {}

  /** Presses a button and lets it go. Gives the moment of the press. */
  press(signal: string, hold: Seconds = PRESS_SECONDS): Promise<Moment> {
    return this.session.first(this.press$(signal, hold));
  }

  /** The same as a stream, for a crew that works in the background. It emits once the button has been let go. */
  press$(signal: string, hold: Seconds = PRESS_SECONDS): Observable<Moment> {
    const { clock, signals } = this.session.bench;
    const what = describeChange(signal, true, signals[signal]);
    // A rack that hiccups must not miss the press, or the let-go.
    const scanned$ = this.session.bench.scanned$(signal, PAUSE_MS / 2);
    const letGo$ = concat(
      scanned$,
      timer(hold * 1000, clock),
      this.session.drive$({ [signal]: false }),
      scanned$,
      timer(PAUSE_MS, clock),
    );
    return this.session.drive$({ [signal]: true }).pipe(
      concatMap((pressed) =>
        letGo$.pipe(
          last(null, 0),
          map(() => ({ ...pressed, what })),
        ),
      ),
    );
  }

  acknowledge(): Promise<Moment> {
    return this.press('crew.acknowledge');
  }

  reset(): Promise<Moment> {
    return this.press('crew.reset');
  }

  /** Puts the handle in suppression, which brakes the train. */
  brake(): Promise<Moment> {
    this.train.serviceBrake(true);
    return new SignalHandle(this.session, 'crew.suppression').set(true);
  }

  release(): Promise<Moment> {
    this.train.serviceBrake(false);
    return new SignalHandle(this.session, 'crew.suppression').set(false);
  }

  /** Until unsubscribed, answers each alarm after a reaction time. A press that has begun is always let go. */
  answerAlarms(reaction: Seconds = 0.1, alarm = 'cab.alarm', button = 'crew.acknowledge'): Subscription {
    const sounding = new SignalHandle(this.session, alarm);
    const due$ = new Subject<void>();
    this.session.background(due$.pipe(concatMap(() => this.press$(button))));
    return this.session.background(
      merge(sounding.samples.slice(-1), sounding.samples$).pipe(
        filter(({ value }) => value === true),
        switchMap(() => timer(reaction * 1000, this.session.bench.clock)),
        map(() => due$.next()),
      ),
    );
  }
}
