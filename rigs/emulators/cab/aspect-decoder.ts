import { CodeReceiver } from './receiver.ts';
import { type AspectName, ASPECTS, type CabSettings } from './settings.ts';

export function rankOf(name: AspectName): number {
  return ASPECTS.findIndex((aspect) => aspect.name === name);
}

const RESTRICTING = rankOf('restricting');
const APPROACH = rankOf('approach');
const FLASH_MS = 30;

/** From rail current to the aspect on the display. Aspects are ranks in the unit's table: lower is better. */
export class AspectDecoder {
  private readonly low: CodeReceiver;
  private readonly high: CodeReceiver;
  private received = RESTRICTING;
  private receivedSinceMs: number;
  private supportedMs: number;
  private flashUntilMs = -Infinity;

  constructor(
    private readonly settings: CabSettings,
    nowMs: number,
    public rank = RESTRICTING,
  ) {
    this.low = new CodeReceiver({ ...settings.receiver, carrierHz: 100 });
    this.high = new CodeReceiver({ ...settings.receiver, carrierHz: 250 });
    this.receivedSinceMs = this.supportedMs = nowMs;
  }

  feed(samples: Float32Array): void {
    this.low.feed(samples);
    this.high.feed(samples);
  }

  /** Gives what the lamps show. */
  scan(nowMs: number, fourAspect: boolean): AspectName {
    const { upgradeMs, holdMs, quirk } = this.settings;
    const received = this.decode(fourAspect);
    if (received !== this.received) [this.received, this.receivedSinceMs] = [received, nowMs];
    if (received <= this.rank) this.supportedMs = nowMs;
    if (quirk === 'keeps-approach-without-code' && this.rank === APPROACH) this.supportedMs = nowMs;

    const upgrade = received < this.rank && nowMs - this.receivedSinceMs >= upgradeMs;
    if (upgrade || nowMs - this.supportedMs >= holdMs) [this.rank, this.supportedMs] = [received, nowMs];
    if (upgrade && quirk === 'flashes-clear') this.flashUntilMs = nowMs + FLASH_MS;
    return ASPECTS[nowMs < this.flashUntilMs ? 0 : this.rank]?.name ?? 'restricting';
  }

  private decode(fourAspect: boolean): number {
    const { quirk } = this.settings;
    let low = this.low.ratePpm ?? (quirk === 'takes-250-alone' ? this.high.ratePpm : undefined);
    if (fourAspect && low === 270 && quirk !== 'four-aspect-takes-270') low = undefined;
    const hearsHigh = !fourAspect || quirk === 'four-aspect-hears-250';
    const high = hearsHigh && this.high.ratePpm === low ? low : undefined;
    if (quirk === 'reads-60-as-80' && low === 270 && high === undefined) return rankOf('cab-speed-80');
    return ASPECTS.findIndex((aspect) => aspect.low === low && aspect.high === high);
  }
}
