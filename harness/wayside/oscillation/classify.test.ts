import { expect } from 'chai';
import fc from 'fast-check';
import { capture } from '../fixtures/captures.ts';
import { classifyOscillation } from './classify.ts';

const classify = (options = {}) => classifyOscillation(capture(options), options.sampleRateHz ?? 2e6);
const CARRIERS_HZ = [2100, 2320, 2580, 2820, 3100, 3370, 3660, 3900];
const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const scenes = fc
  .record({
    carriers: fc.shuffledSubarray(CARRIERS_HZ, { minLength: 2, maxLength: 2 }),
    audioPeakV: between(0.5, 5),
    oscillationHz: between(150e3, 25e6),
    noiseV: between(0, 0.005),
    offsetV: between(-12, 12),
    thirdHarmonic: between(0, 0.05),
    phase: between(0, 6.28),
    seconds: between(0.005, 0.008),
  })
  // Sampling folds each oscillation down. One that lands among the audio frequencies cannot be seen.
  .filter(({ oscillationHz }) =>
    [0.77, 1, 1.13].every((ratio) => Math.abs(((oscillationHz * ratio) % 1e6) - 5e5) < 4e5),
  )
  .map(({ carriers: [audioHz, externalHz], ...rest }) => ({ audioHz, externalHz, ...rest }));
const always = (amplitudes, check) =>
  fc.assert(
    fc.property(scenes, amplitudes, (scene, volts) => void check(scene, volts)),
    { seed: 163, numRuns: 12 },
  );

describe('classifyOscillation', () => {
  it('finds type 1 in a clean waveform, and its frequency', () =>
    always(between(0, 0.03), (scene, noiseV) => {
      const found = classify({ ...scene, noiseV });
      expect(found).to.include({ type: 1, action: false });
      expect(found.audioHz).to.be.closeTo(scene.audioHz, 10);
    }));

  it('finds type 2 and its amplitude', () =>
    always(between(0.12, 0.4), (scene, continuousV) => {
      const found = classify({ ...scene, continuousV });
      expect(found).to.include({ type: 2, action: false });
      expect(found.amplitudeV).to.be.closeTo(continuousV, 0.05 * continuousV);
    }));

  it('finds type 3, which needs no action at any amplitude', () =>
    always(between(0.15, 1), (scene, localV) => {
      const found = classify({ ...scene, localV });
      expect(found).to.include({ type: 3, action: false });
      expect(found.amplitudeV).to.be.closeTo(localV, 0.2 * localV);
    }));

  it('finds type 4 and its amplitude', () =>
    always(between(0.15, 1), (scene, externalV) => {
      const found = classify({ ...scene, externalV });
      expect(found.type).to.equal(4);
      expect(found.amplitudeV).to.be.closeTo(externalV, 0.15 * externalV);
    }));

  it('never clears a type 4 above the action level, whatever else is there', () =>
    always(between(0, 0.6), (scene, localV) => {
      expect(classify({ ...scene, localV, continuousV: 0.1, externalV: 0.45 }).action).not.to.equal(false);
    }));

  it('calls for action on type 4 among the other types', () => {
    expect(classify({ localV: 0.6, continuousV: 0.1, externalV: 0.45 })).to.include({
      type: 4,
      action: true,
    });
  });

  it('puts the action level at 400 mV', () => {
    expect(classify({ externalV: 0.38 }).action).to.equal(false);
    expect(classify({ externalV: 0.41 }).action).to.equal(true);
  });

  it('does not take a large type 3 for the amplitude of a small type 4', () => {
    expect(classify({ localV: 1, externalV: 0.2 })).to.include({ type: 4, action: false });
  });

  it('measures the frequency of type 2', () => {
    expect(classify({ continuousV: 0.2 }).frequencyHz).to.be.closeTo(310_000 * 0.77, 1000);
  });

  it('does not take the keying of the code for bursts', () => {
    const keyed = { sampleRateHz: 192_000, seconds: 0.2, codeHz: 21.5, oscillationHz: 50_000, phase: 1 };
    expect(classify(keyed).type).to.equal(1);
    expect(classify({ ...keyed, localV: 0.5 }).type).to.equal(3);
    expect(classify({ ...keyed, externalV: 0.5 })).to.include({ type: 4, action: true });
  });

  it('will not clear a trace so thick that it could hide the action level', () => {
    expect(classify({ continuousV: 2 })).to.include({ type: 2, action: null });
    expect(classify({ noiseV: 0.2 }).action).to.equal(null);
  });

  it('will not clear, or condemn, on one large spike', () => {
    const volts = capture();
    volts[9000] += 1;
    expect(classifyOscillation(volts, 2e6).action).to.equal(null);
  });

  it('refuses a dead probe, noise, hum, a short capture and a slow one', () => {
    for (const options of [
      { audioPeakV: 0 },
      { audioPeakV: 0, noiseV: 0.1 },
      { audioHz: 600 },
      { seconds: 0.001 },
    ])
      expect(() => classify(options)).to.throw('no steady audio waveform');
    expect(() => classify({ sampleRateHz: 16_000, seconds: 0.1 })).to.throw('cannot show an oscillation');
  });
});
