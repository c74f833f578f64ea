import type { Bits } from '../bits.ts';
import type { AirFormat } from './air-format.ts';
import { STEPS_PER_BIT, STEPS_PER_SECOND } from './baseband.ts';
import { decodeBody } from './frame.ts';
import { likeliestBits } from './likeliest-bits.ts';
import type { EotMessage } from './message.ts';
import type { ToneHistory } from './tone-history.ts';

export interface Heard {
  /** When its frame sync ended, from the start of the audio. */
  readonly seconds: number;
  readonly message: EotMessage;
}

/** The end of the preamble is all that we ask for: a squelch often takes the start. */
const PREAMBLE_BITS = 16;
/** The mean leaning, towards the expected bits, that is worth a closer look. Noise alone averages 0. */
const PREAMBLE_THRESHOLD = 0.15;
const SYNC_THRESHOLD = 0.22;
const RUN_IN_BITS = 6;
const CLOCK_ERRORS = [-0.009, -0.006, -0.003, 0, 0.003, 0.006, 0.009];

/** Looks for one direction's sync far enough in the past that the whole frame has been heard. */
export class FrameFinder {
  /** How far behind the audio it works. */
  readonly lagSteps: number;
  private readonly frameBits: number;
  private readonly syncSigns: readonly number[];
  private peak: { step: number; fit: number } | undefined;
  private busyUntilStep = -Infinity;

  constructor(
    private readonly format: AirFormat,
    private readonly tones: ToneHistory,
  ) {
    // One more than is needed, because a bit is judged partly by the one after it.
    this.frameBits = format.sync.length + format.blockBits * format.copies + 1;
    this.lagSteps = Math.ceil(this.frameBits * STEPS_PER_BIT * (1 + Math.max(...CLOCK_ERRORS)));
    this.syncSigns = [...format.sync].map((bit) => (bit === '1' ? 1 : -1));
  }

  /** To be called after each step is added to the history. */
  look(): Heard | undefined {
    const step = this.tones.length - this.lagSteps;
    if (step < this.busyUntilStep) return undefined;
    const fit = this.syncFit(step);
    if (fit > (this.peak?.fit ?? 0)) this.peak = { step, fit };
    if (!this.peak || step - this.peak.step < STEPS_PER_BIT / 2) return undefined;
    const syncStep = this.peak.step;
    this.peak = undefined;
    return this.read(syncStep);
  }

  /** How like a preamble and sync the audio is, with the sync starting at `step`; 0 if not at all. */
  private syncFit(step: number): number {
    const { tones, syncSigns } = this;
    let sync = 0;
    for (let bit = 0; bit < syncSigns.length; bit++)
      sync += (syncSigns[bit] ?? 0) * tones.leaning(step + bit * STEPS_PER_BIT);
    if (sync < SYNC_THRESHOLD * syncSigns.length) return 0;
    let preamble = 0;
    for (let bit = 1; bit <= PREAMBLE_BITS; bit++)
      preamble = tones.leaning(step - bit * STEPS_PER_BIT) - preamble;
    // The format does not say which bit the preamble ends on.
    return Math.abs(preamble) < PREAMBLE_THRESHOLD * PREAMBLE_BITS ? 0 : sync + Math.abs(preamble);
  }

  private read(syncStep: number): Heard | undefined {
    const { format } = this;
    const { sync } = format;
    // Most peaks are noise or the inside of a frame, and a short search shows that.
    if (!this.bitsFrom(syncStep, [0], sync.length + 2).startsWith(sync)) return undefined;
    const bits = this.bitsFrom(syncStep, CLOCK_ERRORS, this.frameBits);
    const message = bits.startsWith(sync) && decodeBody(format, bits.slice(sync.length));
    if (!message) return undefined;
    this.busyUntilStep = syncStep + (sync.length + format.blockBits) * STEPS_PER_BIT;
    return { seconds: (syncStep + sync.length * STEPS_PER_BIT) / STEPS_PER_SECOND, message };
  }

  /** The search starts in the preamble, so that it has the phase by the time that it reaches the sync. */
  private bitsFrom(syncStep: number, clockErrors: readonly number[], count: number): Bits {
    const timings = clockErrors.map((clockError) => {
      const stepsPerBit = STEPS_PER_BIT * (1 + clockError);
      return { firstStep: syncStep - RUN_IN_BITS * stepsPerBit, stepsPerBit };
    });
    return likeliestBits(this.tones, timings, RUN_IN_BITS + count).slice(RUN_IN_BITS);
  }
}
