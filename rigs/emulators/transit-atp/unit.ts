import { audioReceiver } from '../audio-frequency.ts';
import type { CodeReceiver } from '../cab/receiver.ts';
import { COMMAND_CARRIERS_HZ, SPEED_COMMANDS } from '../speed-commands.ts';

export interface AtpSettings {
  /** How long the last command stands once none is heard. It carries the train from one circuit into the next. */
  readonly holdMs: number;
  readonly quirk?: 'no-brake-without-command' | 'steady-carrier-holds';
}

const OVERSPEED_MARGIN_MPH = 1;
const RATES_PPM = SPEED_COMMANDS.map(({ rateHz }) => rateHz * 60);
const STEADY = 0;

/** The onboard part of a transit ATP system: it decodes speed commands, and brakes the train to keep to them. */
export class AtpUnit {
  readonly receivers: readonly CodeReceiver[];
  private commandedMph = 0;
  private heardMs = -Infinity;

  constructor(private readonly settings: AtpSettings) {
    const steadyCarrierPpm = settings.quirk === 'steady-carrier-holds' ? STEADY : undefined;
    this.receivers = COMMAND_CARRIERS_HZ.map((carrierHz) =>
      audioReceiver({ carrierHz, ratesPpm: RATES_PPM, pickupA: 0.25, bandwidthHz: 200, steadyCarrierPpm }),
    );
  }

  scan(speedMph: number, nowMs: number): { limitMph: number; brake: boolean } {
    const heardPpm = this.receivers.find(({ ratePpm }) => ratePpm !== undefined)?.ratePpm;
    if (heardPpm !== undefined) {
      this.commandedMph = SPEED_COMMANDS[RATES_PPM.indexOf(heardPpm)]?.mph ?? this.commandedMph;
      this.heardMs = nowMs;
    }
    const limitMph = nowMs - this.heardMs <= this.settings.holdMs ? this.commandedMph : 0;
    const enforcedMph = this.settings.quirk === 'no-brake-without-command' ? this.commandedMph : limitMph;
    return { limitMph, brake: enforcedMph === 0 || speedMph > enforcedMph + OVERSPEED_MARGIN_MPH };
  }
}
