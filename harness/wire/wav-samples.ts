import { InputError } from '../input/input-error.ts';
import { CHUNK_HEADER_BYTES, type ReadBytes, textOf, viewOf, type WavFormat } from './wav-header.ts';

const FRAMES_PER_BLOCK = 8192;
/** A program that writes to a pipe cannot go back to fill in the length. It gives 0, or 2 GB or more. */
const PLACEHOLDER_BYTES = 0x7fff0000;

/**
 * Blocks of samples, one array a channel, with full scale at ±1. Where the header's length is wrong, it reads
 * what the file really holds and calls `warn`.
 */
export function* readWavSamples(
  read: ReadBytes,
  { format, dataBytes }: { format: WavFormat; dataBytes: number },
  warn: (text: string) => void,
): Generator<Float32Array[]> {
  const frameBytes = format.bytesPerSample * format.channelCount;
  const blockBytes = FRAMES_PER_BLOCK * frameBytes;
  const statedFrames = Math.floor(dataBytes / frameBytes);
  let frames = 0;
  const decode = (bytes: Uint8Array): Float32Array[] => {
    const block = decodeFrames(bytes, format, frames);
    frames += Math.floor(bytes.length / frameBytes);
    return block;
  };

  while (frames < statedFrames) {
    const wanted = Math.min(blockBytes, (statedFrames - frames) * frameBytes);
    const bytes = read(wanted);
    if (bytes.length >= frameBytes) yield decode(bytes);
    if (bytes.length < wanted) break;
  }
  let rest = read(blockBytes);
  if (!isTrailer(rest.subarray(dataBytes % frameBytes), dataBytes % 2, format.littleEndian)) {
    for (; rest.length >= frameBytes; rest = read(blockBytes)) yield decode(rest);
  }

  if (frames === 0) throw new InputError('the file holds no samples');
  if (frames !== statedFrames && dataBytes > 0 && dataBytes < PLACEHOLDER_BYTES) {
    const seconds = (count: number): string => `${(count / format.sampleRateHz).toFixed(3)} s`;
    warn(
      `the header says ${seconds(statedFrames)}, but the file holds ${seconds(frames)}, which were all read`,
    );
  }
}

/** Whether what follows the stated length is padding, another chunk or an ID3 tag, and not more samples. */
function isTrailer(bytes: Uint8Array, padBytes: number, littleEndian: boolean): boolean {
  if (bytes.length < CHUNK_HEADER_BYTES + padBytes) return true;
  // Some writers leave out the pad byte.
  return [0, padBytes].some((at) => {
    const id = textOf(bytes, at, at + 4);
    const size = viewOf(bytes).getUint32(at + 4, littleEndian);
    return /^(ID3|TAG)/.test(id) || (/^[\w ]{4}$/.test(id) && size < 2 ** 24);
  });
}

function sampleReader(view: DataView, format: WavFormat): (offset: number) => number {
  const { encoding, bytesPerSample, littleEndian: little } = format;
  if (encoding === 'float')
    return bytesPerSample === 4 ? (at) => view.getFloat32(at, little) : (at) => view.getFloat64(at, little);
  if (bytesPerSample === 1) return (at) => (view.getUint8(at) - 128) / 2 ** 7;
  if (bytesPerSample === 2) return (at) => view.getInt16(at, little) / 2 ** 15;
  if (bytesPerSample === 4) return (at) => view.getInt32(at, little) / 2 ** 31;
  const [high, low] = little ? [1, 0] : [0, 2];
  return (at) => (view.getInt16(at + high, little) * 256 + view.getUint8(at + low)) / 2 ** 23;
}

function decodeFrames(bytes: Uint8Array, format: WavFormat, firstFrame: number): Float32Array[] {
  const { bytesPerSample, channelCount, sampleRateHz } = format;
  const frameBytes = bytesPerSample * channelCount;
  const sampleAt = sampleReader(viewOf(bytes), format);
  return Array.from({ length: channelCount }, (_, channel) => {
    const samples = new Float32Array(Math.floor(bytes.length / frameBytes));
    for (let frame = 0; frame < samples.length; frame++) {
      samples[frame] = sampleAt(frame * frameBytes + channel * bytesPerSample);
      // One of these would silence every filter downstream for the rest of the file.
      if (!Number.isFinite(samples[frame])) {
        const seconds = ((firstFrame + frame) / sampleRateHz).toFixed(3);
        throw new InputError(`the sample at ${seconds} s is not a finite number`);
      }
    }
    return samples;
  });
}

/** Signed 16-bit little-endian PCM, with full scale at ±1. Anything beyond is clipped. */
export function encodePcm16(samples: Float32Array): Uint8Array {
  const bytes = new Uint8Array(samples.length * 2);
  const view = viewOf(bytes);
  for (let index = 0; index < samples.length; index++) {
    const value = Math.round((samples[index] ?? 0) * 2 ** 15);
    view.setInt16(index * 2, Math.max(-(2 ** 15), Math.min(2 ** 15 - 1, value)), true);
  }
  return bytes;
}
