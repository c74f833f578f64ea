import type { Observable } from 'rxjs';
import { encodeFrame, type Frame } from '../../../harness/wire/eot/frame.ts';
import { type Coded, frontMessage, MAX_UNIT_ID } from '../../../harness/wire/eot/message.ts';
import type { Surroundings } from '../equipment.ts';
import { type Program, runProgram$ } from '../program.ts';
import { Timers } from '../timers.ts';
import type { WireEvent, Wiring } from '../wiring.ts';
import { receive } from './receive.ts';
import type { FrontSettings } from './settings.ts';

function blankDisplay(wiring: Wiring): void {
  for (const lamp of ['armed', 'linkFailure', 'valveFailure']) wiring.set(`eot.front.${lamp}`, false);
  wiring.set('eot.front.pressure', 0);
}

class FrontUnit implements Program {
  private readonly wiring: Wiring;
  private readonly timers: Timers<'armNow' | 'arming' | 'command' | 'repeat' | 'linkCheck' | 'linkFailure'>;
  private armed = false;

  constructor(
    { clock, wiring }: Surroundings,
    private readonly settings: FrontSettings,
  ) {
    [this.wiring, this.timers] = [wiring, new Timers(clock)];
  }

  sense({ name, value }: WireEvent): void {
    const { settings, timers } = this;
    if (name === 'eot.front.id') this.stop();
    if (name === 'eot.front.receiver') this.hear(String(value));
    if (name === 'eot.front.armButton' && value) {
      if (timers.isRunning('armNow')) timers.start('arming', settings.armingWindowMs);
      this.send('status-request');
    }
    if (value && settings.emergencyInputs.includes(name) && (this.armed || !settings.needsArming))
      timers.start('command', settings.commandDelayMs, () => this.commandEmergency(0));
  }

  stop(): void {
    this.armed = false;
    this.timers.stopAll();
    blankDisplay(this.wiring);
  }

  private get unitId(): number {
    return this.wiring.number('eot.front.id');
  }

  private hear(frame: Frame): void {
    const { settings, timers, wiring, unitId } = this;
    const message = receive('rear-to-front', frame, { ...settings, unitId });
    if (!message) return;
    const { pressure, confirmation, type, valveCircuitGood } = message;
    if (typeof pressure === 'number') wiring.set('eot.front.pressure', pressure + settings.displayErrorPsi);
    wiring.set('eot.front.valveFailure', !valveCircuitGood && settings.showsValveFailure);

    if (type === 'arming' && !confirmation) timers.start('armNow', settings.armingWindowMs);
    this.armed ||= type === 'arming' && confirmation && timers.isRunning('arming');
    wiring.set('eot.front.armed', this.armed);
    if (!this.armed) return;

    if (settings.stopsRepeating && (confirmation || !settings.emergencyNeedsReply)) timers.stop('repeat');
    if (confirmation || !settings.linkCheckNeedsReply)
      timers.start('linkCheck', settings.linkCheckEveryMs, () => this.checkLink());
    if (confirmation || !settings.linkFailureNeedsReply) {
      wiring.set('eot.front.linkFailure', false);
      timers.start('linkFailure', settings.linkFailureMs, () => wiring.set('eot.front.linkFailure', true));
    }
  }

  private commandEmergency(repeats: number): void {
    const { mostRepeats, repeatEveryMs } = this.settings;
    this.send('emergency');
    if (repeats < mostRepeats)
      this.timers.start('repeat', repeatEveryMs, () => this.commandEmergency(repeats + 1));
  }

  private checkLink(): void {
    this.send('status-request');
    this.timers.start('linkCheck', this.settings.linkRetryEveryMs, () => this.checkLink());
  }

  private send(command: Coded<'command'>): void {
    const { unitId } = this;
    if (Number.isInteger(unitId) && unitId > 0 && unitId <= MAX_UNIT_ID)
      this.wiring.send('eot.front.transmitter', encodeFrame(frontMessage(unitId, command)));
  }
}

/** A front unit. It comes up unarmed, and turning its dial disarms it. */
export function frontUnit$(surroundings: Surroundings, settings: FrontSettings): Observable<never> {
  blankDisplay(surroundings.wiring);
  return runProgram$(surroundings.wiring, 'eot.front.power', () => new FrontUnit(surroundings, settings));
}
