import type { AspectCode } from '../track-code.ts';
import { CarrierEnvelope, STEPS_PER_WINDOW } from './carrier-envelope.ts';
import { PulseFinder } from './pulse-finder.ts';
import { PulseTrains, type Train } from './pulse-trains.ts';
import { type Measurement, type Segment, type Stretch, timeline } from './timeline.ts';

// Our defaults. Rate and duty lie midway between what CAB-08 has a unit accept and reject.
const RATE_TOLERANCE = 0.1;
const DUTY_PERCENT = { min: 22.5, max: 77.5 };
/** As a share of the filter's reach: 5 Hz with the usual window. */
const CARRIER_TOLERANCE = 0.4;

/** Long enough to shut out a tone 25 Hz away, and short enough for pulses at 270 a minute. */
const LONGEST_WINDOW_SECONDS = 0.08;
const WINDOW_PERIODS = 0.36;
/** Of a square edge; of two beating tones, for each beat in a window; and more than any beat at a code rate. */
const STEEPNESS = { keyed: 0.5 + 1 / Math.PI, beat: 1.5, enough: 0.62 };

/** Measures a recording of rail current at any level. It is an instrument, and shares nothing with the emulators. */
export class TrackDecoder {
  private readonly windowSeconds: number;
  private readonly carriers;
  private sampleCount = 0;

  constructor(
    private readonly table: readonly AspectCode[],
    private readonly sampleRateHz: number,
  ) {
    const codes = table.flatMap(({ pulses }) => pulses);
    const periods = codes.map(({ ratePpm }) => 60 / ratePpm);
    const slowestPeriod = Math.max(...periods);
    this.windowSeconds = Math.min(LONGEST_WINDOW_SECONDS, WINDOW_PERIODS * Math.min(...periods));
    this.carriers = [...new Set(codes.map(({ carrierHz }) => carrierHz))]
      .sort((a, b) => a - b)
      .map((carrierHz) => {
        const trains = new PulseTrains(2 * slowestPeriod);
        const finder = new PulseFinder(this.windowSeconds / STEPS_PER_WINDOW, slowestPeriod, (pulse) =>
          trains.push(pulse),
        );
        const envelope = new CarrierEnvelope(carrierHz, sampleRateHz, this.windowSeconds, (level, offsetHz) =>
          finder.push(level, offsetHz),
        );
        return { carrierHz, envelope, finder, trains };
      });
  }

  /** Any slower, and a carrier cannot be told from its own alias. */
  get leastSampleRateHz(): number {
    return Math.ceil(2 * (this.carriers.at(-1)?.carrierHz ?? 0) + 4 / this.windowSeconds);
  }

  feed(samples: Float32Array): void {
    this.sampleCount += samples.length;
    for (const { envelope } of this.carriers) envelope.feed(samples);
  }

  finish(): Segment[] {
    const stretches = this.carriers.map(({ carrierHz, envelope, finder, trains }) => {
      envelope.flush(STEPS_PER_WINDOW + finder.reachSteps + 1);
      return trains.finish().flatMap((train) => this.stretchOf(carrierHz, train));
    });
    return timeline(stretches, this.sampleCount / this.sampleRateHz, this.table);
  }

  private stretchOf(carrierHz: number, train: Train): Stretch[] {
    const { from, to, ratePpm, dutyPercent, level, offsetHz } = train;
    // Further off than this, it is only the leak of something else, such as mains hum.
    const reach = ratePpm > 0 ? 1 : CARRIER_TOLERANCE;
    if (Math.abs(offsetHz) * this.windowSeconds > reach) return [];
    const measured = { carrierHz, measuredHz: carrierHz + offsetHz, ratePpm, dutyPercent, level };
    return [{ from, to, measurement: { ...measured, ...this.judge(carrierHz, train) } }];
  }

  private judge(carrierHz: number, train: Train): Pick<Measurement, 'codePpm' | 'rejected'> {
    const { ratePpm, dutyPercent, offsetHz, steepness } = train;
    if (ratePpm === 0) return { rejected: 'steady' };
    const beatSteepness = (STEEPNESS.beat * this.windowSeconds * ratePpm) / 60;
    if (steepness < Math.min(STEEPNESS.enough, (beatSteepness + STEEPNESS.keyed) / 2))
      return { rejected: 'beat' };
    if (Math.abs(offsetHz) * this.windowSeconds > CARRIER_TOLERANCE) return { rejected: 'carrier' };

    const errorFrom = (codePpm: number): number => Math.abs(ratePpm / codePpm - 1);
    const [codePpm] = this.table
      .flatMap(({ pulses }) => pulses)
      .filter((code) => code.carrierHz === carrierHz && errorFrom(code.ratePpm) <= RATE_TOLERANCE)
      .map((code) => code.ratePpm)
      .sort((a, b) => errorFrom(a) - errorFrom(b));
    if (codePpm === undefined) return { rejected: 'rate' };
    return dutyPercent < DUTY_PERCENT.min || dutyPercent > DUTY_PERCENT.max
      ? { rejected: 'duty' }
      : { codePpm };
  }
}
