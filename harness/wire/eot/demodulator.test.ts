import { expect } from 'chai';
import fc from 'fast-check';
import { gaussian, seededRandom } from '../../signals/random.ts';
import { flipBit } from '../bits.ts';
import { Demodulator, MIN_SAMPLE_RATE_HZ } from './demodulator.ts';
import { anyMessage } from './fixtures/arbitraries.ts';
import { noisyRecording, randomReport } from './fixtures/noisy-recording.ts';
import { encodeBlock, encodeFrame, frameOfBlock } from './frame.ts';
import { frontMessage, rearMessage } from './message.ts';
import { modulate } from './modulator.ts';

const REPORT = rearMessage({ unitId: 4321, pressure: 90 });
const SYNC_ENDS_AT_SECONDS = { 'rear-to-front': 80 / 1200, 'front-to-rear': 480 / 1200 };

function hear(samples, sampleRateHz, pieceLength = samples.length) {
  const demodulator = new Demodulator(sampleRateHz);
  const heard = [];
  for (let start = 0; start < samples.length; start += pieceLength)
    heard.push(...demodulator.push(samples.subarray(start, start + pieceLength)));
  return [...heard, ...demodulator.end()];
}

const messagesIn = (samples, sampleRateHz = 8000) =>
  hear(samples, sampleRateHz).map(({ message }) => message);

describe('the end-of-train modem', () => {
  it('carries any message and times it, at any rate, level and polarity, in pieces of any size', () => {
    const rates = fc.constantFrom(MIN_SAMPLE_RATE_HZ, 8000, 11_025, 22_050, 44_100, 96_000);
    const gains = fc.constantFrom(1, -1, 0.001);
    fc.assert(
      fc.property(
        anyMessage,
        rates,
        gains,
        fc.integer({ min: 1, max: 5000 }),
        (message, rate, gain, piece) => {
          const samples = modulate(encodeFrame(message), rate).map((level) => level * gain);
          const heard = hear(samples, rate, piece);
          expect(heard.map((one) => one.message)).to.deep.equal([message]);
          expect(heard[0].seconds).to.be.closeTo(SYNC_ENDS_AT_SECONDS[message.direction], 0.0005);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  it('keeps the phase continuous', () => {
    const samples = modulate(encodeFrame(REPORT), 44_100);
    const jumps = samples.slice(1).map((level, index) => Math.abs(level - samples[index]));
    expect(Math.max(...jumps)).to.be.at.most((2 * Math.PI * 1800) / 44_100);
  });

  for (const clockError of [-0.01, -0.001, 0.001, 0.01]) {
    it(`recovers both directions at Eb/N0 = 12 dB from a clock that is off by ${clockError * 100} %`, () => {
      const random = seededRandom(1);
      const sent = Array.from({ length: 20 }, (_, index) =>
        index % 5 === 0 ? frontMessage(index, 'status-request') : randomReport(random),
      );
      const heard = messagesIn(
        noisyRecording(sent, { sampleRateHz: 8000, ebN0Db: 12, clockErrors: [clockError], random }),
      );
      expect(heard).to.have.length.at.least(18);
      expect(sent).to.include.deep.members(heard);
    });
  }

  it('hears frames with no gap between them, each once', () => {
    const sent = [REPORT, REPORT, frontMessage(4321, 'status-request'), REPORT];
    expect(messagesIn(modulate(sent.map(encodeFrame).join(''), 8000))).to.deep.equal(sent);
  });

  it('hears through an offset, mains hum and samples that are not numbers', () => {
    const samples = modulate(encodeFrame(REPORT), 8000).map(
      (level, index) => 0.1 * level + 0.5 + 0.3 * Math.sin((2 * Math.PI * 60 * index) / 8000),
    );
    samples.set([NaN, Infinity], 10);
    expect(messagesIn(samples)).to.deep.equal([REPORT]);
  });

  it('reports no frame that was sent with one wrong bit', () => {
    const block = encodeBlock(REPORT);
    const frames = [...block].map((_, index) => frameOfBlock('rear-to-front', flipBit(block, index)));
    expect(messagesIn(modulate(frames.join(''), 8000))).to.deep.equal([]);
  });

  it('finds nothing in noise or silence', () => {
    const random = seededRandom(1);
    expect(messagesIn(Float32Array.from({ length: 160_000 }, () => gaussian(random)))).to.deep.equal([]);
    expect(messagesIn(new Float32Array(8000))).to.deep.equal([]);
  });
});
