// The wavefile package holds a whole file in memory and trusts its stated lengths, so it cannot read an
// overnight or interrupted recording. The tests use it as an independent reader and writer.
import { InputError } from '../input/input-error.ts';

/** Gives the next bytes of a file: fewer than were asked for only at its end. */
export type ReadBytes = (count: number) => Uint8Array;

export interface WavFormat {
  readonly sampleRateHz: number;
  readonly channelCount: number;
  readonly encoding: 'integer' | 'float';
  readonly bytesPerSample: number;
  readonly littleEndian: boolean;
}

export const CHUNK_HEADER_BYTES = 8;
const MOST_CHANNELS = 64;
const HIGHEST_SAMPLE_RATE_HZ = 100_000_000;
const MOST_CHUNKS = 10_000;
const SKIP_STEP_BYTES = 2 ** 16;
const TAG = { integer: 1, float: 3, extensible: 0xfffe };

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function textOf(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(from, to));
}

/** Reads up to the first sample. `dataBytes` is what the header claims, which may be untrue. */
export function readWavHeader(read: ReadBytes): { format: WavFormat; dataBytes: number } {
  const start = read(12);
  if (start.length === 0) throw new InputError('the file is empty');
  if (!/^(RIFF|RIFX|RF64|BW64).{4}WAVE$/s.test(textOf(start, 0, 12)))
    throw new InputError('this is not a WAV file: it does not begin with RIFF and WAVE');
  const littleEndian = textOf(start, 0, 4) !== 'RIFX';
  const readAll = (count: number): Uint8Array => {
    const bytes = read(count);
    if (bytes.length < count) throw new InputError('the file ends before its samples begin');
    return bytes;
  };

  let format: WavFormat | undefined;
  let longDataBytes: number | undefined;
  for (let chunks = 0; chunks < MOST_CHUNKS; chunks++) {
    const header = readAll(CHUNK_HEADER_BYTES);
    const id = textOf(header, 0, 4);
    const size = viewOf(header).getUint32(4, littleEndian);
    if (id === 'data') {
      if (!format) throw new InputError('the samples come with no "fmt" chunk to describe them');
      return { format, dataBytes: longDataBytes ?? size };
    }
    const body = viewOf(readAll(Math.min(size, SKIP_STEP_BYTES)));
    if (id === 'fmt ') format = parseFormat(body, littleEndian);
    if (id === 'ds64' && size >= 16) longDataBytes = Number(body.getBigUint64(8, true));
    for (let left = size + (size % 2) - body.byteLength; left > 0; left -= SKIP_STEP_BYTES)
      readAll(Math.min(left, SKIP_STEP_BYTES));
  }
  throw new InputError(`there are no samples in the first ${MOST_CHUNKS} chunks`);
}

function parseFormat(body: DataView, littleEndian: boolean): WavFormat {
  if (body.byteLength < 16) throw new InputError('the "fmt" chunk is cut short');
  const word = (offset: number): number => body.getUint16(offset, littleEndian);
  const tag = word(0) === TAG.extensible && body.byteLength >= 26 ? word(24) : word(0);
  const channelCount = word(2);
  const sampleRateHz = body.getUint32(4, littleEndian);
  const bits = word(14);
  if (tag !== TAG.integer && tag !== TAG.float)
    throw new InputError(`the samples are compressed (format ${tag}). Save the file as PCM or float`);
  if (channelCount < 1 || channelCount > MOST_CHANNELS)
    throw new InputError(`the header gives ${channelCount} channels. The range is 1 to ${MOST_CHANNELS}`);
  if (sampleRateHz < 1 || sampleRateHz > HIGHEST_SAMPLE_RATE_HZ)
    throw new InputError(`the header gives ${sampleRateHz} samples a second. The range is 1 to 100 million`);

  // A sample may sit in a wider slot than its bits need, as 24 bits do in 4 bytes.
  const slotBytes = word(12) / channelCount;
  const bytesPerSample =
    Number.isInteger(slotBytes) && slotBytes * 8 > bits ? slotBytes : Math.ceil(bits / 8);
  const encoding = tag === TAG.float ? 'float' : 'integer';
  if (!(encoding === 'float' ? [4, 8] : [1, 2, 3, 4]).includes(bytesPerSample))
    throw new InputError(`${bytesPerSample * 8}-bit ${encoding} samples are not supported`);
  return { sampleRateHz, channelCount, encoding, bytesPerSample, littleEndian };
}

/** The header of a mono 16-bit file. */
export function wavHeader(sampleRateHz: number, sampleCount: number): Uint8Array {
  const dataBytes = sampleCount * 2;
  if (dataBytes + 36 >= 2 ** 32) throw new InputError('this would pass the 4 GB that a WAV file can hold');
  const header = new TextEncoder().encode('RIFF....WAVEfmt ....................data....');
  const view = viewOf(header);
  view.setUint32(4, dataBytes + 36, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, TAG.integer, true);
  view.setUint16(22, 1, true);
  view.setUint32(24, sampleRateHz, true);
  view.setUint32(28, sampleRateHz * 2, true);
  view.setUint16(32, 2, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, dataBytes, true);
  return header;
}
