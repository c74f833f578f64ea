/** One carrier in the rails, keyed on and off. */
export type Channel = {
  readonly carrierHz: number;
  /** Pulses a minute; 0 is a steady carrier. */
  readonly ratePpm: number;
  readonly dutyPercent: number;
  /** RMS, while the carrier is on. */
  readonly currentA: number;
};

/** A steady tone that has no business in the rails. */
export type Tone = { readonly hz: number; readonly currentA: number };

export type Interference = {
  readonly tones: readonly Tone[];
  /** RMS of white noise in the band from 0 to 1000 Hz. */
  readonly noiseA: number;
  readonly seed: number;
};

/** Everything in the rails: the value of the signal `track.code`. */
export type TrackCode = { readonly channels: readonly Channel[]; readonly interference?: Interference };

export const NO_CODE: TrackCode = { channels: [] };

/** One row of a railroad's code table. Tables list the most permissive aspect first. */
export interface AspectCode {
  readonly name: string;
  readonly pulses: readonly { readonly carrierHz: number; readonly ratePpm: number }[];
}
