export const SAMPLES_PER_LEVEL = 10;

/** A state this small is silence. Left to decay it would turn subnormal, which is very slow. */
const SILENT_A = 1e-12;

/** One second-order low-pass section, applied in place to the two parts of a complex signal. */
class LowPass {
  private readonly gain: number;
  private readonly a1: number;
  private readonly a2: number;
  private readonly state = new Float64Array(4);

  constructor(cornerCyclesPerSample: number, quality: number) {
    const k = Math.tan(Math.PI * cornerCyclesPerSample);
    const scale = 1 / (1 + k / quality + k * k);
    this.gain = k * k * scale;
    this.a1 = 2 * (k * k - 1) * scale;
    this.a2 = (1 - k / quality + k * k) * scale;
  }

  run(real: Float64Array, imaginary: Float64Array): void {
    const { gain, a1, a2, state } = this;
    let real1 = state[0] ?? 0;
    let real2 = state[1] ?? 0;
    let imaginary1 = state[2] ?? 0;
    let imaginary2 = state[3] ?? 0;
    for (let index = 0; index < SAMPLES_PER_LEVEL; index++) {
      const realIn = gain * (real[index] ?? 0);
      const realOut = (real[index] = realIn + real1);
      real1 = 2 * realIn + real2 - a1 * realOut;
      real2 = realIn - a2 * realOut;
      const imaginaryIn = gain * (imaginary[index] ?? 0);
      const imaginaryOut = (imaginary[index] = imaginaryIn + imaginary1);
      imaginary1 = 2 * imaginaryIn + imaginary2 - a1 * imaginaryOut;
      imaginary2 = imaginaryIn - a2 * imaginaryOut;
    }
    const keep = Math.abs(real1) + Math.abs(imaginary1) < SILENT_A ? 0 : 1;
    state[0] = real1 * keep;
    state[1] = real2 * keep;
    state[2] = imaginary1 * keep;
    state[3] = imaginary2 * keep;
  }
}

/**
 * Gives the RMS current near one carrier, at every tenth sample. It mixes the carrier down to 0 Hz and applies a
 * fourth-order Bessel filter, which does not ring, so pulses keep their shape.
 */
export class CarrierFilter {
  private readonly real = new Float64Array(SAMPLES_PER_LEVEL);
  private readonly imaginary = new Float64Array(SAMPLES_PER_LEVEL);
  private filled = 0;
  private readonly firstSection: LowPass;
  private readonly secondSection: LowPass;
  private readonly stepCos: number;
  private readonly stepSin: number;
  /** The local oscillator. Its size of √2 makes the output read in RMS. */
  private cos = Math.SQRT2;
  private sin = 0;

  constructor(
    carrierHz: number,
    bandwidthHz: number,
    sampleRateHz: number,
    private readonly listener: { onLevel(currentA: number): void },
  ) {
    this.firstSection = new LowPass((bandwidthHz / 2 / sampleRateHz) * 1.4302, 0.5219);
    this.secondSection = new LowPass((bandwidthHz / 2 / sampleRateHz) * 1.6034, 0.8055);
    this.stepCos = Math.cos((2 * Math.PI * carrierHz) / sampleRateHz);
    this.stepSin = Math.sin((2 * Math.PI * carrierHz) / sampleRateHz);
  }

  feed(samples: Float32Array): void {
    const { real, imaginary, stepCos, stepSin } = this;
    let { cos, sin, filled } = this;
    for (let index = 0; index < samples.length; index++) {
      const sample = samples[index] ?? 0;
      real[filled] = sample * cos;
      imaginary[filled] = sample * sin;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
      if (++filled < SAMPLES_PER_LEVEL) continue;
      filled = 0;
      this.firstSection.run(real, imaginary);
      this.secondSection.run(real, imaginary);
      const lastReal = real[SAMPLES_PER_LEVEL - 1] ?? 0;
      const lastImaginary = imaginary[SAMPLES_PER_LEVEL - 1] ?? 0;
      this.listener.onLevel(Math.sqrt(lastReal * lastReal + lastImaginary * lastImaginary));
    }
    this.cos = cos;
    this.sin = sin;
    this.filled = filled;
  }
}
