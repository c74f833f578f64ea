import { expect } from 'chai';
import fc from 'fast-check';
import { beatingTones, tractionHarmonics } from './interference.ts';
import { NO_CODE } from './track-code.ts';
import { TrackWaveform } from './track-waveform.ts';

const channel = (change = {}) => ({ carrierHz: 100, ratePpm: 120, dutyPercent: 50, currentA: 2, ...change });
const sine = (hz, rmsA, seconds) => rmsA * Math.SQRT2 * Math.sin(2 * Math.PI * hz * seconds);
const rms = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value ** 2, 0) / samples.length);

/** Plays each `[code, sample count]` in turn. */
function render(sampleRateHz, steps) {
  const waveform = new TrackWaveform(sampleRateHz);
  return steps.flatMap(([code, count]) => {
    const samples = new Float32Array(count).fill(9);
    waveform.set(code);
    waveform.fill(samples);
    return [...samples];
  });
}

function expectWave(samples, sampleRateHz, formula) {
  const errors = samples.map((value, index) => Math.abs(value - formula(index / sampleRateHz)));
  expect(Math.max(...errors)).to.be.below(1e-5);
}

describe('the track waveform', () => {
  it('is a sine of the RMS current, keyed at the rate and duty', () => {
    const code = { channels: [channel({ carrierHz: 2100, ratePpm: 240, dutyPercent: 25 })] };
    expectWave(render(16000, [[code, 16000]]), 16000, (t) => (t % 0.25 < 0.0625 ? sine(2100, 2, t) : 0));
  });

  it('is the same however it is cut into blocks, with the code set again before each', () => {
    const code = {
      channels: [channel({ ratePpm: 271.3 }), channel({ carrierHz: 250, ratePpm: 0 })],
      interference: { tones: [{ hz: 60, currentA: 1 }], noiseA: 0.3, seed: 7 },
    };
    fc.assert(
      fc.property(fc.array(fc.nat(700), { minLength: 1 }), (counts) => {
        const steps = counts.map((count) => [structuredClone(code), count]);
        const pieces = render(2000, steps);
        const whole = render(2000, [[code, pieces.length]]);
        expectWave(pieces, 1, (index) => whole[index]);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('keeps the carrier phase through a gap, and begins the new code with a pulse', () => {
    const samples = render(2000, [
      [{ channels: [channel()] }, 307],
      [NO_CODE, 500],
      [{ channels: [channel({ ratePpm: 75 })] }, 1000],
    ]);
    const on = (t) => t < 307 / 2000 || (t >= 807 / 2000 && t < 1607 / 2000);
    expectWave(samples, 2000, (t) => (on(t) ? sine(100, 2, t) : 0));
  });

  it('keys a second carrier in step with the first', () => {
    const samples = render(2000, [
      [{ channels: [channel()] }, 300],
      [{ channels: [channel(), channel({ carrierHz: 250 })] }, 1700],
    ]);
    expectWave(samples, 2000, (t) => (t % 0.5 < 0.25 ? sine(100, 2, t) + sine(250, t < 0.15 ? 0 : 2, t) : 0));
  });

  it('makes noise of one density at any sample rate, and other noise from another seed', () => {
    const noise = (rateHz, seed) =>
      render(rateHz, [[{ channels: [], interference: { tones: [], noiseA: 0.5, seed } }, 20000]]);
    expect(rms(noise(2000, 1))).to.be.closeTo(0.5, 0.01);
    expect(rms(noise(8000, 1))).to.be.closeTo(1, 0.02);
    expect(noise(2000, 1)[0]).not.to.equal(noise(2000, 2)[0]);
  });

  it('refuses a frequency that would alias', () => {
    expect(() => render(2000, [[{ channels: [channel({ carrierHz: 1000 })] }, 1]])).to.throw('1000 Hz');
  });
});

describe('interference', () => {
  it('puts traction harmonics on and beside the carriers', () => {
    expect(tractionHarmonics(25, 1).map(({ hz }) => hz)).to.include.members([25, 100, 250]);
    expect(tractionHarmonics(60, 1).map(({ hz }) => hz)).to.eql([60, 120, 180, 240, 300]);
  });

  it('spaces beating tones by the code rate', () => {
    expect(beatingTones(100, 180, 1).map(({ hz }) => hz)).to.eql([98.5, 101.5]);
  });
});
