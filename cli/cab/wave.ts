import { InvalidArgumentError } from 'commander';
import { InputError } from '../../harness/input/input-error.ts';
import { type CodeTable, nominalCode } from '../../harness/spec/code-table.ts';
import { beatingTones, tractionHarmonics } from '../../harness/wire/interference.ts';
import type { TrackCode } from '../../harness/wire/track-code.ts';
import { peakCurrentA, TrackWaveform } from '../../harness/wire/track-waveform.ts';
import { writeWav } from '../wav/wav-file.ts';

/** In seconds. */
interface Gap {
  readonly from: number;
  readonly to: number;
}

export interface WaveOptions {
  readonly seconds: number;
  readonly out: string;
  readonly rate?: number;
  readonly duty?: number;
  readonly current?: number;
  readonly gap?: readonly Gap[];
  readonly harmonics?: number;
  readonly beat?: number;
  readonly toneCurrent: number;
  readonly noise: number;
  readonly seed: number;
  readonly sampleRate: number;
  readonly fullScale?: number;
}

/** Full scale moves in steps, so that files made with different currents can be played at one volume. */
const FULL_SCALE_STEP_A = 10;

export function parseGap(text: string, earlier: readonly Gap[] = []): Gap[] {
  const [, start, length] = (/^([\d.]+):([\d.]+)$/.exec(text) ?? []).map(Number);
  if (start === undefined || length === undefined || !(start >= 0 && length > 0))
    throw new InvalidArgumentError('Give its start and length in seconds, such as 4:1.');
  return [...earlier, { from: start, to: start + length }];
}

function codeFor(table: CodeTable, aspect: string, options: WaveOptions): TrackCode {
  const { rate, duty, current, harmonics, beat, toneCurrent } = options;
  const channels = nominalCode(table, aspect).channels.map((channel) => ({
    carrierHz: channel.carrierHz,
    ratePpm: rate ?? channel.ratePpm,
    dutyPercent: duty ?? channel.dutyPercent,
    currentA: current ?? channel.currentA,
  }));
  if (channels.length === 0 && (rate ?? duty ?? current ?? options.gap) !== undefined)
    throw new InputError(`${aspect} has no code for --rate, --duty, --current or --gap to change`);
  const lowestHz = Math.min(
    ...table.aspects.flatMap(({ pulses }) => pulses.map(({ carrierHz }) => carrierHz)),
  );
  const tones = [
    ...(harmonics === undefined ? [] : tractionHarmonics(harmonics, toneCurrent)),
    ...(beat === undefined ? [] : beatingTones(lowestHz, beat, toneCurrent)),
  ];
  return { channels, interference: { tones, noiseA: options.noise, seed: options.seed } };
}

/** Writes an aspect's rail current as a WAV file. */
export function writeWave(
  table: CodeTable,
  aspect: string,
  options: WaveOptions,
): TrackCode & { fullScaleA: number } {
  const { seconds, sampleRate: sampleRateHz } = options;
  const code = codeFor(table, aspect, options);
  const peakA = peakCurrentA(code, sampleRateHz);
  const fullScaleA =
    options.fullScale ?? FULL_SCALE_STEP_A * Math.max(1, Math.ceil(peakA / FULL_SCALE_STEP_A));
  if (peakA > fullScaleA)
    throw new InputError(`the signal would be clipped. Give --full-scale ${Math.ceil(peakA)} or more`);
  const late = options.gap?.find(({ from }) => from >= seconds);
  if (late) throw new InputError(`the gap at ${late.from} s starts after the file's end, at ${seconds} s`);

  const waveform = new TrackWaveform(sampleRateHz);
  try {
    waveform.set(code);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`${error.message}. Raise --sample-rate`) : error;
  }

  const sampleAt = (time: number): number => Math.round(time * sampleRateHz);
  const gaps = (options.gap ?? []).map(({ from, to }) => ({ from: sampleAt(from), to: sampleAt(to) }));
  const edges = gaps.flatMap(({ from, to }) => [from, to]);
  writeWav(options.out, { sampleRateHz, sampleCount: sampleAt(seconds) }, (block, first) => {
    for (let at = first, end = first + block.length; at < end;) {
      const until = Math.min(end, ...edges.filter((edge) => edge > at));
      waveform.set(gaps.some(({ from, to }) => from <= at && at < to) ? { ...code, channels: [] } : code);
      waveform.fill(block.subarray(at - first, until - first));
      at = until;
    }
    block.forEach((currentA, index) => (block[index] = currentA / fullScaleA));
  });
  return { ...code, fullScaleA };
}
