import { concatMap, from, type Observable, repeat, timer } from 'rxjs';
import type { SignalHandle } from '../../harness/bench/signal-handle.ts';
import { expect, type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import { secondsAfter } from '../../harness/signals/window.ts';
import { Timing } from './timing.ts';

export const RESET = 'alerter.manual.reset';
export const SEQUENCER = 'alerter.automatic.hornSequencer';

/** Long, long, short, long, as a blast and the pause after it. The lengths in seconds are our defaults. */
const CROSSING_CADENCE = [
  [3, 1],
  [3, 1],
  [1, 1],
  [3, 2],
] as const;
const POWER_OFF_SECONDS = 1;
/** A restart may itself have answered a warning, which takes a moment to go. */
const SETTLE_SECONDS = 2;

/** The alerter on its bench, as a plan works it. */
export class Alerter {
  readonly timing: Timing;
  readonly light: SignalHandle<boolean>;
  readonly sound: SignalHandle<boolean>;
  readonly penalty: SignalHandle<boolean>;
  /** The light or the sound, whichever the spec's timeout starts. */
  readonly warning: SignalHandle<boolean>;

  constructor(
    private readonly bench: PlanBench,
    ...needed: string[]
  ) {
    this.timing = new Timing(bench.spec);
    this.light = bench.signal('alerter.light');
    this.sound = bench.signal('alerter.sound');
    this.penalty = bench.signal('alerter.penalty');
    this.warning = this[this.timing.starts];
    bench.needs('alerter.power', 'train.speed', RESET, this.warning.name, ...needed);
  }

  /** Starts the alerter afresh at a standstill, takes it to a speed, and gives the moment of its last reset. */
  async runAt(mph: number): Promise<Moment> {
    const { bench } = this;
    const [power, speed] = [bench.signal('alerter.power'), bench.signal('train.speed')];
    if (power.is(true)) await bench.wait(seconds(POWER_OFF_SECONDS), await power.set(false));
    if (bench.has('alerter.lightAtTimeout'))
      await bench.signal('alerter.lightAtTimeout').set(this.timing.starts === 'light');
    await speed.set(0);
    await bench.wait(bench.spec.requirement('ALR-01').figure('startUp', 's'), await power.set(true));
    // A unit may come up with its penalty on.
    await this.reset();
    await bench.wait(seconds(1), await speed.set(mph));
    return this.reset();
  }

  reset(): Promise<Moment> {
    return this.bench.crew.press(RESET);
  }

  /** The warning comes a timeout after `restart`. It was off before, or this fails under the same requirement. */
  async expectTimeout(
    requirement: string,
    restart: Moment,
    resetMph: number,
    laterMph?: number,
  ): Promise<Moment> {
    const wanted = this.bench.spec.requirement(requirement);
    const settled = secondsAfter(restart, SETTLE_SECONDS);
    await expect(this.warning).to.stay(false).since(settled).for(seconds(0.1)).incidentally.meeting(wanted);
    return expect(this.warning)
      .to.rise.after(restart)
      .armedSince(settled)
      .meeting(wanted, this.timing.limit(resetMph, laterMph));
  }

  /** Blows the crossing cadence over and over, for as long as it is subscribed to. */
  sequencer$(): Observable<unknown> {
    const { bench } = this;
    const steps = CROSSING_CADENCE.flatMap(
      ([blast, pause]) =>
        [
          [true, blast],
          [false, pause],
        ] as const,
    );
    return from(steps).pipe(
      concatMap(([blowing, length]) =>
        bench.drive$({ [SEQUENCER]: blowing }).pipe(concatMap(() => timer(1000 * length, bench.clock))),
      ),
      repeat(),
    );
  }
}
