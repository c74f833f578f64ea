import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { encodeFrame } from '../../harness/wire/eot/frame.ts';
import { frontMessage, rearMessage } from '../../harness/wire/eot/message.ts';
import { modulate } from '../../harness/wire/eot/modulator.ts';
import { messageLine, messageRecord } from '../eot/describe-message.ts';
import { readRecording } from '../eot/read-recording.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';

const { WaveFile } = createRequire(import.meta.url)('wavefile');
const REPORT = rearMessage({ unitId: 4321, pressure: 88, motion: true });
const REQUEST = frontMessage(4321, 'status-request');

/** Each channel is a list of [start in seconds, message, gain]. */
function recording(channels, rate = 8000) {
  const tracks = channels.map((sent) => {
    const track = new Float32Array(10 * rate);
    for (const [seconds, message, gain = 1] of sent)
      track.set(
        modulate(encodeFrame(message), rate).map((level) => level * gain),
        seconds * rate,
      );
    return track;
  });
  const wav = new WaveFile();
  wav.fromScratch(tracks.length, rate, '32f', tracks.length === 1 ? tracks[0] : tracks);
  const path = join(scratchFolder(), 'bench.wav');
  writeFileSync(path, wav.toBuffer());
  return path;
}

const messagesIn = (path, channel) => [...readRecording(path, channel)].map(({ message }) => message);

describe('eot decode', () => {
  it('prints each message with its time as JSON', async () => {
    const path = recording([
      [
        [1, REQUEST],
        [9, REPORT],
      ],
    ]);
    const { code, json } = await cabbench(['eot', 'decode', path, '--json']);
    const [request, report, ...others] = json();
    expect([code, others]).to.deep.equal([0, []]);
    expect(request).to.include({ direction: 'front-to-rear', unitId: 4321, command: 'status-request' });
    expect(report).to.include({ direction: 'rear-to-front', unitId: 4321, pressurePsig: 88, motion: true });
    expect(request.time).to.be.closeTo(1.4, 0.001);
    expect(report.time).to.be.closeTo(9.067, 0.001);
  });

  it('gives a message once when it is on both channels, even in antiphase, and keeps true repeats', () => {
    const path = recording([
      [
        [1, REPORT],
        [1.125, REPORT],
      ],
      [[1, REPORT, -1]],
    ]);
    expect(messagesIn(path)).to.deep.equal([REPORT, REPORT]);
  });

  it('merges channels in order of time, or reads the one asked for', () => {
    const path = recording([[[1.375, REPORT]], [[1, REQUEST]]]);
    expect(messagesIn(path)).to.deep.equal([REQUEST, REPORT]);
    expect(messagesIn(path, 1)).to.deep.equal([REPORT]);
  });

  it('refuses a rate that cannot hold the tones', () => {
    expect(() => messagesIn(recording([[]], 3000))).to.throw(/bench\.wav: 3000 samples a second/);
  });

  it('does not show a go or no-go code as a pressure', () => {
    const heard = {
      seconds: 2,
      message: { ...REPORT, pressure: 'go', type: 'arming', valveCircuitGood: false },
    };
    expect(messageRecord(heard)).to.include({ pressurePsig: null, pressureCode: 'go', type: 'arming' });
    expect(messageLine(heard)).to.equal(
      '    2.000 s  rear-to-front  unit 4321    go, moving, marker off, battery good, valve circuit failed, asks to arm',
    );
  });
});
