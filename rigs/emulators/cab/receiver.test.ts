import { expect } from 'chai';
import fc from 'fast-check';
import { beatingTones, tractionHarmonics } from '../../../harness/wire/interference.ts';
import { NO_CODE } from '../../../harness/wire/track-code.ts';
import { TrackWaveform } from '../../../harness/wire/track-waveform.ts';
import { CodeReceiver, RAIL_SAMPLE_RATE_HZ, SOUND_RECEIVER } from './receiver.ts';

const RATES = [75, 120, 180, 270];
const CODES = [100, 250].flatMap((carrierHz) => RATES.map((ratePpm) => ({ carrierHz, ratePpm })));

const coded = (channel, interference?) => ({
  channels: [{ carrierHz: 100, dutyPercent: 50, currentA: 2, ...channel }],
  interference,
});
const stray = (tones, noiseA = 0, seed = 1) => ({ tones, noiseA, seed });
const only = (interference) => ({ channels: [], interference });

/** Returns a function that sends a code for some seconds, and gives what was received each 10 ms. */
function rails(settings = {}) {
  const waveform = new TrackWaveform(RAIL_SAMPLE_RATE_HZ);
  const receiver = new CodeReceiver({ ...SOUND_RECEIVER, carrierHz: 100, ...settings });
  const block = new Float32Array(RAIL_SAMPLE_RATE_HZ / 100);
  return (code, seconds) => {
    waveform.set(code);
    return Array.from({ length: Math.round(seconds * 100) }, () => {
      waveform.fill(block);
      receiver.feed(block);
      return receiver.ratePpm;
    });
  };
}

/** Everything received from 3 s to 6 s after a code starts. */
function settled(code, settings?) {
  return [...new Set(rails(settings)(code, 6).slice(300))];
}

describe('the emulated code receiver', () => {
  it('accepts every mix of rate ±5 %, duty 35–65 % and 1.2–10 A', () => {
    for (const { carrierHz, ratePpm } of CODES)
      for (const scale of [0.95, 1.05])
        for (const dutyPercent of [35, 65])
          for (const currentA of [1.2, 2, 10]) {
            const code = coded({ carrierHz, ratePpm: ratePpm * scale, dutyPercent, currentA });
            expect(settled(code, { carrierHz }), JSON.stringify(code)).to.eql([ratePpm]);
          }
  });

  it('has its thresholds where its settings say', () => {
    for (const { carrierHz, ratePpm } of CODES) {
      const heard = (change) => settled(coded({ carrierHz, ratePpm, ...change }), { carrierHz });
      const either = (key, inside, outside) => {
        expect(heard({ [key]: inside }), `${ratePpm} ${key} ${inside}`).to.eql([ratePpm]);
        expect(heard({ [key]: outside }), `${ratePpm} ${key} ${outside}`).to.eql([undefined]);
      };
      either('ratePpm', ratePpm * 1.07, ratePpm * 1.09);
      either('ratePpm', ratePpm * 0.93, ratePpm * 0.91);
      either('dutyPercent', 27, 23);
      either('dutyPercent', 73, 77);
      either('currentA', 1.05, 0.95);
    }
  });

  it('hears no code in silence, a steady carrier or the other carrier', () => {
    const others = RATES.flatMap((ratePpm) => [2, 50].map((currentA) => ({ ratePpm, currentA })));
    const codes = [NO_CODE, coded({ ratePpm: 0 }), ...others.map((o) => coded({ ...o, carrierHz: 250 }))];
    for (const code of codes) expect(new Set(rails()(code, 6))).to.eql(new Set([undefined]));
  });

  it('hears no code in two steady tones, whatever their levels and place in the band', () => {
    const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
    const beats = fc.tuple(fc.constantFrom(...CODES), between(-8, 8), between(-1, 4), between(0.5, 1.5));
    fc.assert(
      fc.property(beats, ([{ carrierHz, ratePpm }, offsetHz, exponent, balance]) => {
        const [low, high] = beatingTones(carrierHz + offsetHz, ratePpm, 2 ** exponent);
        const tones = [low, { ...high, currentA: high.currentA * balance }];
        expect(settled(only(stray(tones)), { carrierHz })).to.eql([undefined]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('hears no code in traction harmonics or noise', () => {
    for (const carrierHz of [100, 250])
      for (const currentA of [0.5, 1, 2, 5, 10])
        for (const interference of [
          stray(tractionHarmonics(25, currentA)),
          stray(tractionHarmonics(60, currentA)),
          stray([], currentA),
        ])
          expect(settled(only(interference), { carrierHz })).to.eql([undefined]);
  });

  it('still decodes under moderate interference', () => {
    for (const { carrierHz, ratePpm } of CODES)
      for (const interference of [
        stray([{ hz: 60, currentA: 5 }]),
        stray(tractionHarmonics(25, 0.3)),
        stray(tractionHarmonics(60, 0.3)),
        stray([], 0.5),
      ]) {
        const code = coded({ carrierHz, ratePpm }, interference);
        expect(settled(code, { carrierHz }), JSON.stringify(code)).to.eql([ratePpm]);
      }
  });

  it('drops the old code, gains the new one, and reports no third, whenever the change comes', () => {
    const rate = fc.constantFrom(...RATES);
    fc.assert(
      fc.property(rate, rate, fc.integer({ min: 300, max: 380 }), (fromPpm, toPpm, steps) => {
        fc.pre(fromPpm !== toPpm);
        const send = rails();
        send(coded({ ratePpm: fromPpm }), steps / 100);
        const heard = send(coded({ ratePpm: toPpm }), 4);
        expect([fromPpm, undefined, toPpm]).to.include.members([...new Set(heard)]);
        // The new code's first pulse can pass for one more of the old code's.
        expect(heard.lastIndexOf(fromPpm) / 100).to.be.below(1.3 * (60 / fromPpm) + 60 / toPpm);
        expect(heard.findLastIndex((ppm) => ppm !== toPpm) / 100).to.be.below(3 * (60 / toPpm) + 0.1);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('loses a code within 1.3 periods of its end', () => {
    for (const ratePpm of RATES) {
      const send = rails();
      expect(send(coded({ ratePpm }), 4.1).at(-1)).to.equal(ratePpm);
      expect(send(NO_CODE, 3).lastIndexOf(ratePpm) / 100).to.be.below(1.3 * (60 / ratePpm));
    }
  });

  it('can be given each defect', () => {
    const defects = [
      [{ rateTolerancePercent: 16 }, coded({ ratePpm: 180 * 0.85 })],
      [{ minDutyPercent: 8 }, coded({ ratePpm: 180, dutyPercent: 10 })],
      [{ maxDutyPercent: 92 }, coded({ ratePpm: 180, dutyPercent: 90 })],
      [{ pickupA: 0.45 }, coded({ ratePpm: 180, currentA: 0.5 })],
      [{ bandwidthHz: 400 }, coded({ ratePpm: 180, carrierHz: 250 })],
      [{ acceptsBeats: true }, only(stray(beatingTones(100, 180, 1)))],
      [{ acceptsBeats: true }, only(stray(beatingTones(100, 180, 2)))],
      [{ steadyCarrierPpm: 180 }, coded({ ratePpm: 0 })],
    ];
    for (const [defect, code] of defects) {
      expect(settled(code), JSON.stringify(defect)).to.eql([undefined]);
      expect(settled(code, defect), JSON.stringify(defect)).to.eql([180]);
    }
  });
});
