import { CarrierFilter, SAMPLES_PER_LEVEL } from './carrier-filter.ts';

/** The rate at which the emulated onboard unit samples the rail current. */
export const RAIL_SAMPLE_RATE_HZ = 2000;

export interface ReceiverSettings {
  readonly carrierHz: number;
  readonly sampleRateHz: number;
  /** The codes that it knows. */
  readonly ratesPpm: readonly number[];
  readonly rateTolerancePercent: number;
  readonly minDutyPercent: number;
  readonly maxDutyPercent: number;
  readonly pickupA: number;
  /** Between the filter's 3 dB points. */
  readonly bandwidthHz: number;
  /** A defect: any swell and fade counts as a pulse, whatever its shape. */
  readonly acceptsBeats: boolean;
  /** A defect: the code that a steady carrier is taken for. */
  readonly steadyCarrierPpm?: number;
}

export const SOUND_RECEIVER: Omit<ReceiverSettings, 'carrierHz'> = {
  sampleRateHz: RAIL_SAMPLE_RATE_HZ,
  ratesPpm: [75, 120, 180, 270],
  rateTolerancePercent: 8,
  minDutyPercent: 25,
  maxDutyPercent: 75,
  pickupA: 1,
  bandwidthHz: 20,
  acceptsBeats: false,
};

const DROPOUT_SHARE_OF_PICKUP = 0.7;
/** A change of code makes one cycle of any length, so one proves nothing. */
const CYCLES_TO_ACCEPT = 2;
/** How long after the slowest valid pulse was due the code is lost, in periods. */
const OVERDUE_PERIODS = 0.2;
/**
 * The share of a cycle that may be spent between 30 and 70 % of its peak. A keyed carrier spends 15 % there
 * at 270 a minute, and less when slower. Two beating tones spend 30 % or more, at any level.
 */
const MOST_IN_TRANSITION = 0.23;

/** The onboard unit's receiver for one carrier: it filters the rail current and times the pulses. */
export class CodeReceiver {
  private readonly filter: CarrierFilter;
  private readonly levelsPerMinute: number;
  /** The levels since the last pulse began. It holds two of the slowest periods. */
  private readonly cycle: Float64Array;
  private length: number;
  /** How far before `cycle[0]` the level crossed the pickup, as a share of one step. */
  private onsetLead = 0;
  private previousA = 0;
  private pickedUp = false;
  private candidatePpm = 0;
  private goodCycles = 0;

  constructor(private readonly settings: ReceiverSettings) {
    this.filter = new CarrierFilter(settings.carrierHz, settings.bandwidthHz, settings.sampleRateHz, this);
    this.levelsPerMinute = (60 * settings.sampleRateHz) / SAMPLES_PER_LEVEL;
    this.cycle = new Float64Array(Math.ceil((2 * this.levelsPerMinute) / Math.min(...settings.ratesPpm)));
    this.length = this.cycle.length;
  }

  /** The nominal code that is validly received now. */
  get ratePpm(): number | undefined {
    if (this.pickedUp && this.length >= this.cycle.length) return this.settings.steadyCarrierPpm;
    if (this.goodCycles < CYCLES_TO_ACCEPT) return undefined;
    const periods = 1 + this.settings.rateTolerancePercent / 100 + OVERDUE_PERIODS;
    return this.length <= (periods * this.levelsPerMinute) / this.candidatePpm
      ? this.candidatePpm
      : undefined;
  }

  /** Rail current in amperes, in blocks of any length. */
  feed(samples: Float32Array): void {
    this.filter.feed(samples);
  }

  /** Called by the filter. */
  onLevel(currentA: number): void {
    const { pickupA } = this.settings;
    if (this.pickedUp) {
      this.pickedUp = currentA >= pickupA * DROPOUT_SHARE_OF_PICKUP;
    } else if (currentA >= pickupA) {
      this.pickedUp = true;
      this.endCycle((currentA - pickupA) / (currentA - this.previousA));
    }
    if (this.length < this.cycle.length) this.cycle[this.length++] = currentA;
    this.previousA = currentA;
  }

  private endCycle(nextOnsetLead: number): void {
    const periodLevels = this.length + this.onsetLead - nextOnsetLead;
    const codePpm = this.codeNear(this.levelsPerMinute / periodLevels);
    if (codePpm === undefined || !this.wellShaped(periodLevels)) {
      this.goodCycles = 0;
    } else {
      this.goodCycles = codePpm === this.candidatePpm ? this.goodCycles + 1 : 1;
      this.candidatePpm = codePpm;
    }
    this.length = 0;
    this.onsetLead = nextOnsetLead;
  }

  private codeNear(measuredPpm: number): number | undefined {
    let nearestPpm: number | undefined;
    let leastError = this.settings.rateTolerancePercent / 100;
    for (const codePpm of this.settings.ratesPpm) {
      const error = Math.abs(measuredPpm / codePpm - 1);
      if (error > leastError) continue;
      nearestPpm = codePpm;
      leastError = error;
    }
    return nearestPpm;
  }

  /** Judges against the cycle's own peak, so that the result does not depend on the current. */
  private wellShaped(periodLevels: number): boolean {
    const { minDutyPercent, maxDutyPercent, acceptsBeats } = this.settings;
    let peakA = 0;
    for (let index = 0; index < this.length; index++) peakA = Math.max(peakA, this.cycle[index] ?? 0);
    const dutyPercent = (100 * this.levelsAbove(peakA / 2)) / periodLevels;
    if (dutyPercent < minDutyPercent || dutyPercent > maxDutyPercent) return false;
    const inTransition = this.levelsAbove(0.3 * peakA) - this.levelsAbove(0.7 * peakA);
    return acceptsBeats || inTransition <= MOST_IN_TRANSITION * periodLevels;
  }

  /** Time above a current, in steps, with crossings interpolated and the cycle's end joined to its start. */
  private levelsAbove(thresholdA: number): number {
    let total = 0;
    let before = (this.cycle[this.length - 1] ?? 0) - thresholdA;
    for (let index = 0; index < this.length; index++) {
      const after = (this.cycle[index] ?? 0) - thresholdA;
      if (before > 0 && after > 0) total += 1;
      else if (before > 0 || after > 0) total += Math.max(before, after) / Math.abs(after - before);
      before = after;
    }
    return total;
  }
}
