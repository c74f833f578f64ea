import { AIR_FORMATS } from './air-format.ts';
import { Baseband } from './baseband.ts';
import { FrameFinder, type Heard } from './frame-finder.ts';
import { ToneHistory } from './tone-history.ts';

/** Below this the upper tone's sidebands fold back onto the signal. */
export const MIN_SAMPLE_RATE_HZ = 6000;

/** Finds the messages of both directions in audio that comes in pieces of any size, in constant memory. */
export class Demodulator {
  private readonly tones = new ToneHistory();
  private readonly finders = Object.values(AIR_FORMATS).map((format) => new FrameFinder(format, this.tones));
  private readonly baseband: Baseband;
  private readonly heard: Heard[] = [];

  constructor(sampleRateHz: number) {
    this.baseband = new Baseband(sampleRateHz, (re, im) => this.step(re, im));
  }

  /** The messages that these samples complete. Each comes a few bits after its transmission ends. */
  push(samples: ArrayLike<number>): Heard[] {
    this.baseband.push(samples);
    return this.heard.splice(0);
  }

  /** The messages that run up to the very end of the audio. */
  end(): Heard[] {
    const silentSteps = Math.max(...this.finders.map((finder) => finder.lagSteps));
    for (let step = 0; step < silentSteps; step++) this.step(0, 0);
    return this.heard.splice(0).sort((a, b) => a.seconds - b.seconds);
  }

  private step(re: number, im: number): void {
    this.tones.add(re, im);
    for (const finder of this.finders) {
      const heard = finder.look();
      if (heard) this.heard.push(heard);
    }
  }
}
