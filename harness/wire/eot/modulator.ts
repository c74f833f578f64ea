import { hexToBits } from '../bits.ts';
import { BITS_PER_SECOND, ONE_HZ, ZERO_HZ } from './air-format.ts';
import type { Frame } from './frame.ts';

/** Continuous-phase FSK with a peak of 1. Bit edges fall between samples where the rate calls for it. */
export function modulate(frame: Frame, sampleRateHz: number): Float32Array {
  const bits = hexToBits(frame);
  const samples = new Float32Array(Math.ceil((bits.length * sampleRateHz) / BITS_PER_SECOND));
  let cyclesAtEdge = 0;
  let index = 0;
  for (let bit = 0; bit < bits.length; bit++) {
    const cyclesPerBit = (bits[bit] === '1' ? ONE_HZ : ZERO_HZ) / BITS_PER_SECOND;
    for (let into; (into = (index * BITS_PER_SECOND) / sampleRateHz - bit) < 1; index++)
      samples[index] = Math.sin(2 * Math.PI * (cyclesAtEdge + into * cyclesPerBit));
    cyclesAtEdge = (cyclesAtEdge + cyclesPerBit) % 1;
  }
  return samples;
}
