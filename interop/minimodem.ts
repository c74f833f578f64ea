import { execFileSync } from 'node:child_process';
import { writeWav } from '../cli/wav/wav-file.ts';
import { type Bits, reversed } from '../harness/wire/bits.ts';

const END_OF_TRAIN = '--quiet --mark 1200 --space 1800 --startbits 0 --stopbits 0 1200'.split(' ');

export function saveAudio(path: string, samples: Float32Array, sampleRateHz: number): void {
  writeWav(path, { sampleRateHz, sampleCount: samples.length }, (block, first) =>
    block.set(samples.subarray(first, first + block.length)),
  );
}

/** With its squelch open: at the default it drops words even from clean audio, the tones being so close. */
export function minimodemReads(path: string, wordBits = 16): Bits {
  const command = [
    '--rx',
    '--file',
    path,
    '--confidence',
    '1',
    '--binary-raw',
    `${wordBits}`,
    ...END_OF_TRAIN,
  ];
  return execFileSync('minimodem', command, { encoding: 'utf8', maxBuffer: 2 ** 28 }).replaceAll('\n', '');
}

export function minimodemSends(path: string, bits: Bits, sampleRateHz: number): void {
  // It sends each byte least significant bit first.
  const input = Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => parseInt(reversed(byte), 2));
  execFileSync('minimodem', ['--tx', '--file', path, '--samplerate', `${sampleRateHz}`, ...END_OF_TRAIN], {
    input,
  });
}
