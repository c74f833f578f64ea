import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { Option } from 'commander';
import { fileError, InputError } from '../../harness/input/input-error.ts';
import { type ReadBytes, readWavHeader, wavHeader } from '../../harness/wire/wav-header.ts';
import { encodePcm16, readWavSamples } from '../../harness/wire/wav-samples.ts';
import { numberBetween } from '../arguments.ts';
import { printError } from '../output.ts';

const SAMPLES_PER_WRITE = 2 ** 15;

export interface Recording {
  readonly sampleRateHz: number;
  /** The channels being read, counted from 1. They are never mixed, since two in antiphase would cancel. */
  readonly channels: readonly number[];
  /** One array for each of `channels`, with full scale at ±1. The file closes when the loop over this ends. */
  readonly blocks: Iterable<Float32Array[]>;
}

export function channelOption(): Option {
  return new Option('--channel <number>', 'read only this channel (1 is left); by default, each').argParser(
    numberBetween(1, 64, { whole: true }),
  );
}

function byteReader(descriptor: number): ReadBytes {
  return (count) => {
    const bytes = new Uint8Array(count);
    let filled = 0;
    // A pipe gives less than was asked for long before its end.
    for (let got = 1; got > 0 && filled < count; filled += got)
      got = readSync(descriptor, bytes, filled, count - filled, null);
    return bytes.subarray(0, filled);
  };
}

function namingFile(path: string, error: unknown): InputError {
  return error instanceof InputError ? new InputError(`${path}: ${error.message}`) : fileError(path, error);
}

/** Opens a WAV file or pipe, to be read once in flat memory. */
export function openWav(path: string, channel?: number): Recording {
  let descriptor: number | undefined;
  try {
    const opened = (descriptor = openSync(path, 'r'));
    const read = byteReader(opened);
    const header = readWavHeader(read);
    const { sampleRateHz, channelCount } = header.format;
    if (channel !== undefined && channel > channelCount)
      throw new InputError(`there is no channel ${channel}. The file has ${channelCount}`);

    function* blocks(): Generator<Float32Array[]> {
      try {
        for (const block of readWavSamples(read, header, (text) => printError(`${path}: ${text}`)))
          yield channel === undefined ? block : block.slice(channel - 1, channel);
      } catch (error) {
        throw namingFile(path, error);
      } finally {
        closeSync(opened);
      }
    }
    const channels =
      channel === undefined ? Array.from({ length: channelCount }, (_, i) => i + 1) : [channel];
    return { sampleRateHz, channels, blocks: blocks() };
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    throw namingFile(path, error);
  }
}

/** Writes a mono 16-bit file. `fill` overwrites each block in turn, with full scale at ±1. */
export function writeWav(
  path: string,
  { sampleRateHz, sampleCount }: { sampleRateHz: number; sampleCount: number },
  fill: (block: Float32Array, firstSample: number) => void,
): void {
  let descriptor: number | undefined;
  try {
    const header = wavHeader(sampleRateHz, sampleCount);
    descriptor = openSync(path, 'w');
    writeFileSync(descriptor, header);
    for (let first = 0; first < sampleCount; first += SAMPLES_PER_WRITE) {
      const block = new Float32Array(Math.min(SAMPLES_PER_WRITE, sampleCount - first));
      fill(block, first);
      writeFileSync(descriptor, encodePcm16(block));
    }
  } catch (error) {
    throw namingFile(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
