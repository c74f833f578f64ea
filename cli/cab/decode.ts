import { InputError } from '../../harness/input/input-error.ts';
import type { AspectCode } from '../../harness/wire/track-code.ts';
import type { Measurement, Segment } from '../../harness/wire/track-decoder/timeline.ts';
import { TrackDecoder } from '../../harness/wire/track-decoder/track-decoder.ts';
import { openWav } from '../wav/wav-file.ts';

export interface Decoded extends Segment {
  /** Only when the recording's channels tell different stories. */
  readonly channel?: number;
}

/** Channels that carry one signal place its changes within this of each other. */
const SAME_CHANGE_SECONDS = 0.5;

/** The aspects in a recording. A channel that is idle, or that repeats another, is not listed. */
export function decodeWav(path: string, table: readonly AspectCode[], onlyChannel?: number): Decoded[] {
  const { sampleRateHz, channels, blocks } = openWav(path, onlyChannel);
  const decoders = channels.map(() => new TrackDecoder(table, sampleRateHz));
  for (const block of blocks) {
    const leastHz = decoders[0]?.leastSampleRateHz ?? 0;
    if (sampleRateHz < leastHz)
      throw new InputError(
        `${path}: ${sampleRateHz} samples a second is too few. The carriers need ${leastHz}`,
      );
    block.forEach((samples, index) => decoders[index]?.feed(samples));
  }

  const all = decoders
    .map((decoder, index) => ({ channel: channels[index], segments: decoder.finish() }))
    .sort((a, b) => loudest(b.segments) - loudest(a.segments));
  const coded = all.filter(({ segments }) =>
    segments.some(({ carriers }) => carriers.some(({ ratePpm }) => ratePpm > 0)),
  );
  const distinct = coded.filter(
    ({ segments }, index) => !coded.slice(0, index).some((louder) => sameAspects(louder.segments, segments)),
  );
  if (distinct.length < 2) return (distinct[0] ?? all[0])?.segments ?? [];
  return distinct
    .sort((a, b) => Number(a.channel) - Number(b.channel))
    .flatMap(({ channel, segments }) => segments.map((segment) => ({ ...segment, channel })));
}

function loudest(segments: readonly Segment[]): number {
  return segments.flatMap(({ carriers }) => carriers).reduce((most, { level }) => Math.max(most, level), 0);
}

function sameAspects(these: readonly Segment[], those: readonly Segment[]): boolean {
  return (
    these.length === those.length &&
    these.every(
      ({ aspect, from }, index) =>
        aspect === those[index]?.aspect && Math.abs(from - those[index].from) <= SAME_CHANGE_SECONDS,
    )
  );
}

const rounded = (value: number, places: number): number => Number(value.toFixed(places));

export function segmentRecord({ from, to, aspect, channel, carriers }: Decoded): object {
  return {
    from: rounded(from, 3),
    to: rounded(to, 3),
    aspect,
    channel,
    carriers: carriers.map(({ carrierHz, measuredHz, ratePpm, dutyPercent, level, rejected }) => ({
      carrierHz,
      measuredHz: rounded(measuredHz, 1),
      ratePpm: rounded(ratePpm, 1),
      dutyPercent: rounded(dutyPercent, 1),
      level: Number(level.toPrecision(3)),
      rejected,
    })),
  };
}

const WHY_NO_CODE: Readonly<Record<NonNullable<Measurement['rejected']>, string>> = {
  steady: 'not keyed',
  beat: 'edges too slow, as of two beating tones',
  carrier: 'off frequency',
  rate: 'rate not in the table',
  duty: 'duty out of range',
};

function measurementCells({ measuredHz, ratePpm, dutyPercent, level, rejected }: Measurement): string[] {
  return [
    `${measuredHz.toFixed(1)} Hz`,
    `${ratePpm.toFixed(1)} ppm`,
    `${dutyPercent.toFixed(0)} %`,
    `${(20 * Math.log10(level)).toFixed(1)} dB`,
    rejected ? `no code: ${WHY_NO_CODE[rejected]}` : '',
  ];
}

/** A heading, then a row for each carrier of each segment. */
export function segmentRows(segments: readonly Decoded[]): string[][] {
  const rows = segments.flatMap(({ from, to, aspect, channel, carriers }) => {
    const lead = [
      `${from.toFixed(2)} s`,
      `${to.toFixed(2)} s`,
      channel ? `${aspect} (channel ${channel})` : aspect,
    ];
    const cells = carriers.length > 0 ? carriers.map(measurementCells) : [['none']];
    return cells.map((row, index) => [...(index === 0 ? lead : lead.map(() => '')), ...row]);
  });
  return [['From', 'To', 'Aspect', 'Carrier', 'Rate', 'Duty', 'Level'], ...rows];
}
