import type { Observable } from 'rxjs';
import { tidy } from '../../../harness/signals/window.ts';
import { encodeFrame, type Frame } from '../../../harness/wire/eot/frame.ts';
import { MAX_PSIG, type RearMessage, rearMessage } from '../../../harness/wire/eot/message.ts';
import type { Surroundings } from '../equipment.ts';
import { type Program, runProgram$ } from '../program.ts';
import { Timers } from '../timers.ts';
import type { WireEvent, Wiring } from '../wiring.ts';
import { receive } from './receive.ts';
import type { RearSettings } from './settings.ts';

class RearUnit implements Program {
  private readonly wiring: Wiring;
  private readonly timers: Timers<'report' | 'change' | 'reply' | 'arming' | 'open' | 'close'>;
  private armed = false;
  private reportedPsi = 0;

  constructor(
    { clock, wiring }: Surroundings,
    private readonly settings: RearSettings,
  ) {
    [this.wiring, this.timers] = [wiring, new Timers(clock)];
    this.timers.start('report', settings.reportDelayMs, () => this.report());
  }

  sense({ name, value }: WireEvent): void {
    if (name === 'eot.rear.receiver') this.hear(String(value));
    if (name === 'eot.pipe.gauge') this.watchPressure();
    if (name === 'eot.rear.testButton' && value) {
      this.timers.start('arming', this.settings.armingWindowMs);
      this.report({ type: 'arming' });
    }
  }

  stop(): void {
    this.timers.stopAll();
    this.driveValve(false);
  }

  private get sensedPsi(): number {
    const psi = this.wiring.number('eot.pipe.gauge') + this.settings.sensorErrorPsi;
    return Math.min(MAX_PSIG, Math.max(0, psi));
  }

  private watchPressure(): void {
    const { reportRisePsi, reportFallPsi, reportDelayMs } = this.settings;
    const risePsi = tidy(this.sensedPsi - this.reportedPsi);
    if ((risePsi >= reportRisePsi || -risePsi >= reportFallPsi) && !this.timers.isRunning('change'))
      this.timers.start('change', reportDelayMs, () => this.report());
  }

  private hear(frame: Frame): void {
    const { settings, timers } = this;
    const command = receive('front-to-rear', frame, settings)?.command;
    if (command === 'status-request') {
      const arming = timers.isRunning('arming');
      timers.stop('arming');
      this.armed ||= arming;
      this.reply(arming ? 'arming' : 'status');
    } else if (command === 'emergency' && (this.armed || !settings.needsArming)) {
      timers.start('open', settings.valveDelayMs, () => {
        this.driveValve(true);
        timers.start('close', settings.valveHoldMs, () => this.driveValve(false));
      });
      if (settings.acknowledgesEmergency) this.reply('status');
    }
  }

  private driveValve(open: boolean): void {
    this.wiring.set('eot.rear.valve', open && !this.wiring.isOn('eot.rear.valveFault'));
  }

  private reply(type: 'arming' | 'status'): void {
    this.timers.start('reply', this.settings.replyDelayMs, () => this.report({ type, confirmation: true }));
  }

  private report(fields: Partial<RearMessage> = {}): void {
    const { unitId, watchesValveCircuit, reportEveryMs } = this.settings;
    const valveCircuitGood = !(watchesValveCircuit && this.wiring.isOn('eot.rear.valveFault'));
    this.reportedPsi = this.sensedPsi;
    const message = rearMessage({
      unitId,
      pressure: Math.round(this.reportedPsi),
      valveCircuitGood,
      ...fields,
    });
    this.wiring.send('eot.rear.transmitter', encodeFrame(message));
    this.timers.start('report', reportEveryMs, () => this.report());
  }
}

/** A rear unit. It comes up unarmed. */
export function rearUnit$(surroundings: Surroundings, settings: RearSettings): Observable<never> {
  surroundings.wiring.set('eot.rear.valve', false);
  return runProgram$(surroundings.wiring, 'eot.rear.power', () => new RearUnit(surroundings, settings));
}
