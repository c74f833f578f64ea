import { ASPECTS, type CabSettings } from './settings.ts';

export interface Controls {
  readonly speedMph: number;
  readonly acknowledge: boolean;
  readonly suppression: boolean;
  readonly reset: boolean;
  readonly freight: boolean;
  readonly acsesOut: boolean;
}

const SLOW_BY_MS = 2200;
const GLITCH = { afterMs: 11_030, lastsMs: 20 };
const EARLY_PRESS_MS = 3000;

/** The alarm and the penalty, from the aspect, the speed and the crew's controls. It starts with the penalty applied. */
export class SpeedControl {
  alarm = false;
  penalty = true;
  private latchedSinceMs: number | undefined = -Infinity;
  private downgradedMs: number | undefined;
  private overspeedSinceMs: number | undefined;
  private pressedMs = -Infinity;
  /** A button that is down at power-up has not been pressed. */
  private before = { acknowledge: true, reset: true };

  constructor(
    private readonly settings: CabSettings,
    private rank: number,
  ) {}

  scan(nowMs: number, rank: number, controls: Controls): void {
    const { settings } = this;
    const pressed = controls.acknowledge && !this.before.acknowledge;
    if (pressed) this.pressedMs = nowMs;
    this.timeDowngrade(nowMs, rank, pressed, controls);
    this.timeOverspeed(nowMs, rank, pressed, controls);

    const downgradeMs = nowMs - (this.downgradedMs ?? Infinity);
    const overspeedMs = nowMs - (this.overspeedSinceMs ?? Infinity);
    const slowMs = settings.quirk === 'slow-into-restricting' && rank === ASPECTS.length - 1 ? SLOW_BY_MS : 0;
    this.alarm =
      (downgradeMs >= settings.alarmDelayMs && downgradeMs < settings.alarmLastsMs) ||
      (overspeedMs >= 0 && settings.quirk !== 'silent-overspeed');
    if (downgradeMs >= settings.downgradePenaltyMs + slowMs || overspeedMs >= settings.overspeedPenaltyMs) {
      this.latchedSinceMs ??= nowMs;
    } else if (this.releases(rank, controls)) {
      this.latchedSinceMs = undefined;
    }

    const intoGlitchMs = nowMs - (this.latchedSinceMs ?? Infinity) - GLITCH.afterMs;
    const glitch = settings.quirk === 'release-glitch' && intoGlitchMs >= 0 && intoGlitchMs < GLITCH.lastsMs;
    this.penalty = this.latchedSinceMs !== undefined && !glitch;
    [this.rank, this.before] = [rank, controls];
  }

  private timeDowngrade(nowMs: number, rank: number, pressed: boolean, controls: Controls): void {
    const { quirk } = this.settings;
    if (pressed) this.downgradedMs = undefined;
    const sameSpeed = ASPECTS[rank]?.mph === ASPECTS[this.rank]?.mph;
    const overlooked =
      (quirk === 'ignores-same-speed-downgrade' && sameSpeed) ||
      (quirk === 'early-press-acknowledges' &&
        nowMs - this.pressedMs < EARLY_PRESS_MS + this.settings.holdMs);
    if (rank > this.rank && !overlooked) {
      this.downgradedMs = quirk === 'downgrade-restarts-timer' ? nowMs : (this.downgradedMs ?? nowMs);
    }
    if (quirk === 'held-button-acknowledges' && controls.acknowledge) this.downgradedMs = undefined;
    if (quirk === 'suppression-acknowledges' && controls.suppression) this.downgradedMs = undefined;
  }

  private timeOverspeed(nowMs: number, rank: number, pressed: boolean, controls: Controls): void {
    const { quirk, overspeedMarginMph } = this.settings;
    const suppressed = controls.suppression && quirk !== 'suppression-ignored';
    const over = controls.speedMph > this.limitMph(rank, controls) + overspeedMarginMph;
    if (!over || suppressed) this.overspeedSinceMs = undefined;
    else if (pressed && quirk === 'acknowledge-restarts-overspeed') this.overspeedSinceMs = nowMs;
    else this.overspeedSinceMs ??= nowMs;
  }

  private limitMph(rank: number, { freight, acsesOut }: Controls): number {
    const { limitsMph, freightLimitedMph, acsesOutMph } = this.settings;
    const { name, mph } = ASPECTS[rank] ?? { name: 'restricting', mph: 0 };
    const signalMph = freight && name === 'approach-limited' ? freightLimitedMph : (limitsMph[name] ?? mph);
    return acsesOut ? Math.min(signalMph, acsesOutMph) : signalMph;
  }

  private releases(rank: number, controls: Controls): boolean {
    const { quirk, standstillMph } = this.settings;
    if (quirk === 'releases-on-upgrade' && rank < this.rank) return true;
    if (this.alarm || controls.speedMph >= standstillMph) return false;
    return (controls.reset && !this.before.reset) || quirk === 'releases-at-standstill';
  }
}
