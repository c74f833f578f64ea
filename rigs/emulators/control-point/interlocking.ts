import type { Lie } from './switch-machine.ts';

export interface PlantSettings {
  readonly timeLockMs: number;
  readonly toAutomaticMs: number;
  readonly toRemoteMs: number;
  readonly quirk?:
    | 'false-clear'
    | 'ignores-lock-rod'
    | 'distant-green-for-siding'
    | 'time-lock-runs-on'
    | 'switch-indicator-follows-lever'
    | 'signal-indicator-follows-lever';
}

export interface Levers {
  readonly switchLever: Lie;
  readonly signalLever: boolean;
  readonly automatic: boolean;
}

/** The relay logic of the west end of Moapa siding, as ICC investigation 2618 describes it. */
export class Interlocking {
  /** Where the switch machine is told to go. */
  command: Lie = 'normal';
  /** The route for which the home signal is cleared. */
  route: Lie | undefined;
  private mode: 'remote' | 'automatic' | 'releasing' = 'remote';
  private routeHeldUntilMs = -Infinity;
  private releaseBeganMs = 0;

  constructor(
    private readonly settings: PlantSettings,
    private leversNormalSinceMs: number,
  ) {}

  /** `detected` is what the circuit controller in the switch proves: nothing, unless the points are home and locked. */
  scan(levers: Levers, detected: Lie | undefined, nowMs: number): void {
    const { timeLockMs, quirk } = this.settings;
    this.changeMode(levers, nowMs);
    if (this.mode === 'remote' && !this.route && nowMs >= this.routeHeldUntilMs)
      this.command = levers.switchLever;

    const proved = quirk === 'false-clear' && this.mode === 'automatic' ? this.command : detected;
    const called = this.mode === 'remote' && levers.signalLever && proved === this.command;
    const route = called || this.mode === 'automatic' ? proved : undefined;
    const restarts = quirk !== 'time-lock-runs-on' || nowMs >= this.routeHeldUntilMs;
    // The 30 s release stands in for time locking on the way back from automatic working.
    if (this.route && !route && this.mode === 'remote' && restarts)
      this.routeHeldUntilMs = nowMs + timeLockMs;
    this.route = route;
  }

  private changeMode({ switchLever, signalLever, automatic }: Levers, nowMs: number): void {
    const { toAutomaticMs, toRemoteMs } = this.settings;
    if (switchLever !== 'normal' || signalLever) this.leversNormalSinceMs = nowMs;
    if (automatic && nowMs - this.leversNormalSinceMs >= toAutomaticMs) this.mode = 'automatic';
    else if (!automatic && this.mode === 'automatic') [this.mode, this.releaseBeganMs] = ['releasing', nowMs];
    else if (this.mode === 'releasing' && nowMs - this.releaseBeganMs >= toRemoteMs) this.mode = 'remote';
  }
}
