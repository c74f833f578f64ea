import type { Observable } from 'rxjs';
import type { Surroundings } from '../equipment.ts';
import { type Program, runProgram$ } from '../program.ts';
import { Timers } from '../timers.ts';
import type { WireEvent, Wiring } from '../wiring.ts';
import type { AlerterSettings } from './settings.ts';

function show(wiring: Wiring, { light = false, sound = false, penalty = false }): void {
  wiring.set('alerter.light', light);
  wiring.set('alerter.sound', sound);
  wiring.set('alerter.penalty', penalty);
}

class Alerter implements Program {
  private readonly timers: Timers<'timeout' | 'warning'>;
  private readonly positions: Map<string, number>;
  private restartedMs = 0;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly settings: AlerterSettings,
  ) {
    this.timers = new Timers(surroundings.clock);
    this.positions = new Map(settings.handles.map((name) => [name, surroundings.wiring.number(name)]));
    this.restart();
  }

  sense(event: WireEvent): void {
    const { wiring } = this.surroundings;
    const active = this.isActivity(event);
    // After a penalty, only a reset at a standstill will do.
    const released = event.name === 'alerter.manual.reset' && wiring.number('train.speed') === 0;
    if (active && (released || !wiring.isOn('alerter.penalty'))) this.restart();
    if (event.name === 'train.speed' && this.settings.followsSpeed && this.timers.isRunning('timeout'))
      this.setTimeout();
  }

  stop(): void {
    this.timers.stopAll();
    show(this.surroundings.wiring, { penalty: true });
  }

  private isActivity({ name, value }: WireEvent): boolean {
    const { buttons, switches, noticesHandlesMovedDown } = this.settings;
    const before = this.positions.get(name);
    if (before === undefined) return switches.includes(name) || (value === true && buttons.includes(name));
    this.positions.set(name, Number(value));
    return Number(value) > before || noticesHandlesMovedDown;
  }

  private restart(): void {
    this.restartedMs = this.surroundings.clock.now();
    this.timers.stopAll();
    show(this.surroundings.wiring, {});
    this.setTimeout();
  }

  private setTimeout(): void {
    const { clock, wiring } = this.surroundings;
    const { mphSeconds, thresholdMph, slowTimeoutMs, timeoutErrorMs, lightBeforeSoundMs } = this.settings;
    const mph = wiring.number('train.speed');
    const timeoutMs = (mph < thresholdMph ? slowTimeoutMs : (1000 * mphSeconds) / mph) + timeoutErrorMs;
    const lightMs = wiring.isOn('alerter.lightAtTimeout') ? timeoutMs : timeoutMs - lightBeforeSoundMs;
    this.timers.start('timeout', this.restartedMs + lightMs - clock.now(), () => this.warn());
  }

  private warn(): void {
    const { wiring } = this.surroundings;
    const { lightBeforeSoundMs, soundBeforePenaltyMs, silencedByPenalty } = this.settings;
    show(wiring, { light: true });
    this.timers.start('warning', lightBeforeSoundMs, () => {
      show(wiring, { light: true, sound: true });
      this.timers.start('warning', soundBeforePenaltyMs, () =>
        show(wiring, { sound: !silencedByPenalty, penalty: true }),
      );
    });
  }
}

/** An alerter. Its brake relay drops without power. */
export function alerter$(surroundings: Surroundings, settings: AlerterSettings): Observable<never> {
  show(surroundings.wiring, { penalty: true });
  return runProgram$(surroundings.wiring, 'alerter.power', () => new Alerter(surroundings, settings));
}
