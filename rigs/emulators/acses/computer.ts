import { decodeTelegram } from '../../../harness/wire/telegram/codec.ts';
import type { TelegramFormat } from '../../../harness/wire/telegram/format.ts';
import { CivilSpeeds, type Demand, NO_DEMAND } from './civil-speeds.ts';
import type { Motion } from './curves.ts';
import { Enforcer } from './enforcer.ts';
import { Fix } from './fix.ts';
import { PositiveStop } from './positive-stop.ts';
import { type Finding, type SetMessage, SetReader } from './set-reader.ts';
import type { Settings } from './settings.ts';

export interface Formats {
  readonly transponder: TelegramFormat;
  readonly radio: TelegramFormat;
}

interface Scan {
  readonly elapsedS: number;
  /** Undefined when the vital link does not vouch for the cab signals. */
  readonly aspect: string | undefined;
  readonly suppressed: boolean;
}

interface Outputs {
  readonly penalty: boolean;
  readonly alarm: boolean;
  /** The civil speed. With dashes shown, it is only the speed that is enforced. Infinite before the first set. */
  readonly civilMph: number;
  readonly dashes: boolean;
}

/** The on-board computer from one start-up to the next. It knows only its speed input and the messages it is given. */
export class Computer {
  private readonly reader: SetReader;
  private readonly civil: CivilSpeeds;
  private readonly stop: PositiveStop;
  private readonly enforcer: Enforcer;
  private motion: Motion = { odometerFt: 0, speedMph: 0, trainClass: '' };
  private lastSet: SetMessage | undefined;
  private fix: Fix | undefined;
  private setIsMissing = false;
  private shownMph = Infinity;

  constructor(
    private readonly settings: Settings,
    private readonly formats: Formats,
  ) {
    this.reader = new SetReader(settings, formats.transponder);
    this.civil = new CivilSpeeds(settings);
    this.stop = new PositiveStop(settings);
    this.enforcer = new Enforcer(settings);
  }

  move(motion: Motion): void {
    this.motion = motion;
  }

  readTransponder(telegram: string): void {
    this.take(this.reader.read(telegram, this.motion.odometerFt));
  }

  receive(source: 'radio' | 'crew', telegram: string): void {
    const { values } = decodeTelegram(this.formats.radio, telegram);
    if (values?.message === 'temporary') {
      if (!this.settings.restrictionsFrom.includes(source)) return;
      this.civil.add(values, () =>
        this.fix?.isOnTrackOf(values) && this.fix.isInDirectionOf(values)
          ? this.fix.odometerAt(values.location)
          : Infinity,
      );
    } else if (values && source === 'radio' && this.fix)
      this.stop.hear(values, this.fix, this.motion.odometerFt);
  }

  acknowledge(): void {
    this.enforcer.acknowledge(this.motion.speedMph);
    this.stop.acknowledge();
  }

  override(): void {
    this.stop.override();
  }

  scan({ elapsedS, aspect, suppressed }: Scan): Outputs {
    const { settings, motion, enforcer } = this;
    this.take(this.reader.travel(motion.odometerFt));
    const keeps = (duty: string): boolean =>
      aspect !== undefined || settings.noCabSignalsKeeps.includes(duty);
    const waived = settings.clearOverridesCivil && aspect === 'clear-150';
    const civil = keeps('civil') && !waived ? this.civil.demand(motion) : NO_DEMAND;
    const stop = keeps('stop') ? this.stop.demand(motion, aspect, elapsedS) : NO_DEMAND;
    const lowest = (key: keyof Demand): number => Math.min(civil[key], stop[key]);

    const lineMph = this.lineMph();
    const capMph = Math.min(lineMph, aspect === undefined ? settings.noCabSignalsMph : Infinity);
    const civilMph = Math.min(capMph, lowest('warnedMph'));
    const dashes = this.setIsMissing && civilMph === lineMph;
    // The line speed is no news, and a missing set has an alarm of its own.
    if (civilMph < Math.min(this.shownMph, lineMph)) enforcer.sound();
    this.shownMph = civilMph;

    enforcer.step({
      speedMph: motion.speedMph,
      elapsedS,
      ceilingMph: Math.min(capMph, lowest('ceilingMph')),
      warnedMph: civilMph,
      brakeToMph: lowest('brakeToMph'),
      suppressed,
      restricted: this.stop.restricted,
    });
    return { penalty: enforcer.penalty || this.stop.holding, alarm: enforcer.alarm, civilMph, dashes };
  }

  private lineMph(): number {
    const values = this.lastSet?.values;
    const lineMph = values ? Number(values[`line-speed-${this.motion.trainClass}`]) : Infinity;
    if (!this.setIsMissing) return lineMph;
    const caps = this.settings.missingSetMph;
    return Math.min(lineMph, caps[String(values?.territory)] ?? Math.min(...Object.values(caps)));
  }

  private take(finding: Finding | undefined): void {
    const { settings } = this;
    if (finding === undefined) return;
    if (finding === 'missing') {
      this.setIsMissing = true;
      if (settings.missingSetAlarms) this.enforcer.sound();
      if (!settings.missingSetKeepsRestrictions) this.civil.forget();
      return;
    }
    const { values, atFt } = finding;
    const isPortable = values['set-type'] === 'portable';
    if (
      values['restriction-type'] !== 'none' &&
      settings.restrictionsFrom.includes(String(values['set-type']))
    ) {
      const startFt = atFt + Number(values['restriction-distance']);
      this.civil.add(values, () => startFt, { warned: isPortable });
    }
    if (isPortable) return;
    this.lastSet = finding;
    this.fix = new Fix(finding);
    if (settings.goodSetLiftsCap) this.setIsMissing = false;
    this.stop.read(finding);
  }
}
