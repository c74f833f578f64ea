import { expect } from 'chai';
import fc from 'fast-check';
import { beatingTones, tractionHarmonics } from '../interference.ts';
import { TrackWaveform } from '../track-waveform.ts';
import { TrackDecoder } from './track-decoder.ts';

const row = (name, ratePpm?, ...carriers) => ({
  name,
  pulses: carriers.map((carrierHz) => ({ carrierHz, ratePpm })),
});
const TABLE = [
  row('clear-150', 180, 100, 250),
  row('clear-125', 180, 100),
  row('clear-100', 270, 100, 250),
  row('cab-speed-80', 120, 100, 250),
  row('cab-speed-60', 270, 100),
  row('approach-limited', 120, 100),
  row('approach-medium', 75, 100, 250),
  row('approach', 75, 100),
  row('restricting'),
];
const CODED = TABLE.slice(0, -1);
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const stray = (tones, noiseA = 0, seed = 1) => ({ tones, noiseA, seed });

function codeOf({ pulses }, { scale = 1, ...change } = {}, interference?) {
  const channels = pulses.map((p) => ({
    ...p,
    ratePpm: p.ratePpm * scale,
    dutyPercent: 50,
    currentA: 2,
    ...change,
  }));
  return { channels, interference };
}

/** Decodes each `[code, seconds]` in turn, leaving out the first `skip` seconds. */
function decode(steps, { table = TABLE, sampleRateHz = 2000, skip = 0 } = {}) {
  const waveform = new TrackWaveform(sampleRateHz);
  const decoder = new TrackDecoder(table, sampleRateHz);
  steps.forEach(([code, seconds], index) => {
    const samples = new Float32Array(Math.round(seconds * sampleRateHz));
    waveform.set(code);
    waveform.fill(samples);
    decoder.feed(samples.subarray(index === 0 ? skip * sampleRateHz : 0));
  });
  return decoder.finish();
}

const aspects = (...given) => decode(...given).map(({ aspect }) => aspect);

describe('the track code decoder', () => {
  it('measures any code, at any level and sample rate, wherever the recording starts and ends', () => {
    const signal = fc.record({
      aspect: fc.constantFrom(...CODED),
      scale: between(0.95, 1.05),
      dutyPercent: between(35, 65),
      currentA: between(-5, 1).map((exponent) => 10 ** exponent),
      sampleRateHz: fc.constantFrom(1000, 2205, 8000, 11025),
      skip: between(0, 0.8),
    });
    fc.assert(
      fc.property(signal, ({ aspect, sampleRateHz, skip, ...change }) => {
        const [segment, ...more] = decode([[codeOf(aspect, change), 5]], { sampleRateHz, skip });
        expect(more).to.eql([]);
        expect(segment).to.include({ from: 0, aspect: aspect.name });
        expect(segment.to).to.be.closeTo(5 - skip, 0.002);
        expect(segment.carriers).to.have.length(aspect.pulses.length);
        aspect.pulses.forEach(({ carrierHz, ratePpm }, index) => {
          const measured = segment.carriers[index];
          expect(measured.measuredHz).to.be.closeTo(carrierHz, 0.3);
          expect(measured.ratePpm / ratePpm).to.be.closeTo(change.scale, 0.005);
          expect(measured.dutyPercent).to.be.closeTo(change.dutyPercent, 1.5);
          expect(measured.level / change.currentA).to.be.closeTo(1, 0.05);
        });
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('places each change of code and level within a period, with no other aspect between', () => {
    const steps = fc.uniqueArray(fc.tuple(fc.constantFrom(...TABLE), between(4, 5), between(1, 4)), {
      minLength: 3,
      maxLength: 3,
      selector: ([aspect]) => aspect,
    });
    fc.assert(
      fc.property(steps, (sent) => {
        const segments = decode(
          sent.map(([aspect, seconds, currentA]) => [codeOf(aspect, { currentA }), seconds]),
        );
        expect(
          segments.map(({ aspect }) => aspect),
          JSON.stringify(segments),
        ).to.eql(sent.map(([{ name }]) => name));
        expect(segments[1].from).to.be.closeTo(sent[0][1], 0.8);
        expect(segments[1].to).to.be.closeTo(sent[0][1] + sent[1][1], 0.8);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('shows a 1 s gap', () => {
    fc.assert(
      fc.property(fc.constantFrom(...CODED), between(4, 4.8), (aspect, seconds) => {
        const steps = [seconds, 1, 4].map((length, index) => [
          codeOf(index === 1 ? row('') : aspect),
          length,
        ]);
        expect(aspects(steps)).to.eql([aspect.name, 'restricting', aspect.name]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('says why a signal is no code', () => {
    for (const aspect of CODED.filter(({ pulses }) => pulses.length === 1)) {
      const beats = (currentA) => {
        const [low, high] = beatingTones(100, aspect.pulses[0].ratePpm, 1);
        return codeOf(row(''), {}, stray([low, { ...high, currentA }]));
      };
      for (const [code, rejected] of [
        [codeOf(aspect, { scale: 0.85 }), 'rate'],
        [codeOf(aspect, { scale: 1.15 }), 'rate'],
        [codeOf(aspect, { dutyPercent: 10 }), 'duty'],
        [codeOf(aspect, { dutyPercent: 82 }), 'duty'],
        [codeOf(aspect, { ratePpm: 0 }), 'steady'],
        [codeOf(aspect, { carrierHz: 108 }), 'carrier'],
        [beats(1), 'beat'],
        [beats(0.6), 'beat'],
      ]) {
        const seen = decode([[code, 5]]).map((s) => [s.aspect, ...s.carriers.map((c) => c.rejected)]);
        expect(seen, JSON.stringify(code)).to.eql([['restricting', rejected]]);
      }
    }
  });

  it('finds no code in silence, noise, harmonics, 250 Hz alone or a carrier that is not in the table', () => {
    expect(decode([[codeOf(row('')), 5]])).to.eql([{ from: 0, to: 5, aspect: 'restricting', carriers: [] }]);
    expect(aspects([[codeOf(row(''), {}, stray([], 1)), 200]])).to.eql(['restricting']);
    for (const hz of [25, 60])
      expect(aspects([[codeOf(row(''), {}, stray(tractionHarmonics(hz, 1))), 5]])).to.eql(['restricting']);
    for (const carrierHz of [60, 120, 250])
      for (const ratePpm of [75, 120, 180, 270])
        expect(new Set(aspects([[codeOf(row('', ratePpm, carrierHz)), 5]]))).to.eql(new Set(['restricting']));
  });

  it('reads a 2 A code through 1 A of noise, 0.5 A harmonics, or 10 A of hum', () => {
    for (const aspect of CODED)
      for (const interference of [
        stray([], 1),
        stray(tractionHarmonics(25, 0.5)),
        stray(tractionHarmonics(60, 0.5)),
        stray([{ hz: 60, currentA: 10 }]),
      ]) {
        const code = codeOf(aspect, {}, interference);
        expect(aspects([[code, 6]]), JSON.stringify(code)).to.eql([aspect.name]);
      }
  });

  it('follows another table', () => {
    const table = [row('fast', 1290, 2100), row('slow', 180, 2100), row('clear', 180, 4550), row('stop')];
    const steps = table.map((aspect) => [codeOf(aspect), 3]);
    expect(aspects(steps, { table, sampleRateHz: 16000 })).to.eql(['fast', 'slow', 'clear', 'stop']);
  });
});
