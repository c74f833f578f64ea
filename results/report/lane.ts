import type { Sample, TracedSignal } from '../../harness/signals/records.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { TrackCode } from '../../harness/wire/track-code.ts';
import { describeValue } from '../../harness/checks/wording.ts';
import { groupBy } from '../group-by.ts';

const MOST_SAMPLES = 4000;
const LONGEST_LABEL = 200;

/** One signal as the page draws it. Times are whole microseconds, each counted from the one before. */
export interface LaneData {
  readonly signal: string;
  readonly direction: TracedSignal['direction'];
  readonly type: TracedSignal['type'];
  readonly unit?: string;
  readonly continuous?: boolean;
  readonly thinned: boolean;
  readonly steps: readonly number[];
  readonly widths: readonly number[];
  readonly values: readonly (number | string)[];
}

function describeCode({ channels, ...disturbances }: TrackCode): string {
  const pulses = channels.map(({ carrierHz, ratePpm }) =>
    ratePpm === 0 ? `steady ${carrierHz} Hz` : `${Math.round(ratePpm * 10) / 10} ppm on ${carrierHz} Hz`,
  );
  return [pulses.join(', ') || 'no code', ...Object.keys(disturbances)].join(' + ');
}

function labelOf(signal: string, value: Value, info: TracedSignal): number | string {
  if (info.type === 'boolean' || info.type === 'number') return Math.round(Number(value) * 100) / 100;
  const isCode = signal === 'track.code' && info.type === 'record';
  return (isCode ? describeCode(value as TrackCode) : describeValue(value, info)).slice(0, LONGEST_LABEL);
}

/** The lowest, highest and last of a stretch, so that neither a spike nor a pulse is lost. */
function extremes(stretch: readonly Sample[]): Sample[] {
  const pick = (sign: number): Sample =>
    stretch.reduce((best, one) => (sign * (Number(one.value) - Number(best.value)) > 0 ? one : best));
  const kept = new Set([stretch[0], pick(1), pick(-1), stretch.at(-1)]);
  return stretch.filter((sample) => kept.has(sample));
}

/** A signal's samples in one test, thinned where they are densest so that a test of any length stays small. */
export class Lane {
  private samples: Sample[] = [];
  private thinned = false;

  constructor(
    private readonly signal: string,
    private readonly info: TracedSignal,
  ) {}

  get changed(): boolean {
    const [first] = this.samples;
    return this.info.type === 'message' || this.samples.some(({ value }) => value !== first?.value);
  }

  add(sample: Sample): void {
    if (this.samples.push(sample) > MOST_SAMPLES) this.thin();
  }

  data(startMs: number): LaneData {
    const { signal, info, samples, thinned } = this;
    const microseconds = (ms: number): number => Math.round(ms * 1000);
    const times = samples.map(({ latest }) => microseconds(latest - startMs));
    return {
      signal,
      direction: info.direction,
      type: info.type,
      unit: info.unit,
      continuous: info.continuous,
      thinned,
      steps: times.map((time, index) => time - (times[index - 1] ?? 0)),
      widths: samples.map(({ earliest, latest }) => microseconds(latest - earliest)),
      values: samples.map(({ value }) => labelOf(signal, value, info)),
    };
  }

  private thin(): void {
    const [firstMs = 0, lastMs = 0] = [this.samples[0]?.latest, this.samples.at(-1)?.latest];
    const stretchMs = (8 * (lastMs - firstMs)) / MOST_SAMPLES || 1;
    const stretches = groupBy(this.samples, ({ latest }) => Math.floor((latest - firstMs) / stretchMs));
    [this.samples, this.thinned] = [stretches.flatMap(extremes), true];
  }
}
