export const STEPS_PER_WINDOW = 32;

const HANN = Float64Array.from(
  { length: STEPS_PER_WINDOW },
  (_, step) => 1 - Math.cos((2 * Math.PI * (step + 0.5)) / STEPS_PER_WINDOW),
);

/**
 * One bin of a sliding Fourier transform under a Hann window. At each step it gives the RMS level near the
 * carrier and how far from the carrier that signal is. The window is symmetric, so every edge is delayed by
 * exactly half of it.
 */
export class CarrierEnvelope {
  private readonly samplesPerStep: number;
  private readonly reals = new Float64Array(STEPS_PER_WINDOW);
  private readonly imaginaries = new Float64Array(STEPS_PER_WINDOW);
  private position = 0;
  private step = 0;
  private phase = 0;

  constructor(
    private readonly carrierHz: number,
    private readonly sampleRateHz: number,
    windowSeconds: number,
    private readonly emit: (level: number, offsetHz: number) => void,
  ) {
    this.samplesPerStep = (sampleRateHz * windowSeconds) / STEPS_PER_WINDOW;
  }

  feed(samples: Float32Array): void {
    for (let from = 0; from < samples.length;) {
      const stepEnd = Math.round((this.step + 1) * this.samplesPerStep);
      const count = Math.min(stepEnd - this.position, samples.length - from);
      this.correlate(samples, from, from + count);
      from += count;
      this.position += count;
      if (this.position === stepEnd) this.endStep();
    }
  }

  /** Moves the window on as if silence followed. */
  flush(steps: number): void {
    for (let step = 0; step < steps; step++) this.endStep();
  }

  private correlate(samples: Float32Array, from: number, to: number): void {
    const turn = (-2 * Math.PI * this.carrierHz) / this.sampleRateHz;
    const turnCos = Math.cos(turn);
    const turnSin = Math.sin(turn);
    const slot = this.step % STEPS_PER_WINDOW;
    const angle = (turn * this.position) % (2 * Math.PI);
    let cos = Math.cos(angle);
    let sin = Math.sin(angle);
    let real = this.reals[slot] ?? 0;
    let imaginary = this.imaginaries[slot] ?? 0;
    for (let index = from; index < to; index++) {
      real += (samples[index] ?? 0) * cos;
      imaginary += (samples[index] ?? 0) * sin;
      const turned = cos * turnCos - sin * turnSin;
      sin = cos * turnSin + sin * turnCos;
      cos = turned;
    }
    this.reals[slot] = real;
    this.imaginaries[slot] = imaginary;
  }

  private endStep(): void {
    const oldest = ++this.step % STEPS_PER_WINDOW;
    let real = 0;
    let imaginary = 0;
    for (let age = 0; age < STEPS_PER_WINDOW; age++) {
      const slot = (oldest + age) % STEPS_PER_WINDOW;
      real += (HANN[age] ?? 0) * (this.reals[slot] ?? 0);
      imaginary += (HANN[age] ?? 0) * (this.imaginaries[slot] ?? 0);
    }
    this.reals[oldest] = this.imaginaries[oldest] = 0;

    const phase = Math.atan2(imaginary, real) / (2 * Math.PI);
    const turns = phase - this.phase - Math.round(phase - this.phase);
    this.phase = phase;
    const level = Math.sqrt(2 * (real ** 2 + imaginary ** 2)) / (this.samplesPerStep * STEPS_PER_WINDOW);
    this.emit(level, (turns * this.sampleRateHz) / this.samplesPerStep);
  }
}
