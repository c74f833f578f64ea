import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { readRecording } from '../cli/eot/read-recording.ts';
import { cabbench, scratchFolder } from '../cli/fixtures/cabbench.ts';
import { seededRandom } from '../harness/signals/random.ts';
import { hexToBits } from '../harness/wire/bits.ts';
import { randomReport } from '../harness/wire/eot/fixtures/noisy-recording.ts';
import { decodeFrame, encodeBlock, encodeFrame, frameOfBlock } from '../harness/wire/eot/frame.ts';
import { frontMessage } from '../harness/wire/eot/message.ts';
import { modulate } from '../harness/wire/eot/modulator.ts';
import { minimodemReads, minimodemSends, saveAudio } from './minimodem.ts';
import { needPrograms, sharedPath } from './outside.ts';

/** The rows of the data's own README whose last cell is `bitCount` bits. */
function published(context, bitCount) {
  const rows = readFileSync(sharedPath(context, 'data/README.md'), 'utf8')
    .split('\n')
    .filter((line) => new RegExp(`\`[01]{${bitCount}}\``).test(line))
    .map((line) => line.match(/[\d.]+/g));
  expect(rows).to.have.length(3);
  return rows;
}

const blocksIn = (path) => [...readRecording(path)].map(({ message }) => encodeBlock(message));

describe('end-of-train frames against published samples', () => {
  it('decodes the recording to the listed values, and encodes those to the listed bits', async function () {
    const { json } = await cabbench(['eot', 'decode', sharedPath(this, 'data/eot/demo3eot.wav'), '--json']);
    expect(json()).to.have.length(3);
    published(this, 63).forEach(([time, unitId, psig, motion, marker, bits], index) => {
      const record = json()[index];
      expect(record.time).to.be.closeTo(Number(time), 0.001);
      expect(record).to.include({
        direction: 'rear-to-front',
        unitId: Number(unitId),
        pressurePsig: Number(psig),
      });
      expect(record).to.include({ motion: motion === '1', markerLight: marker === '1', bits });
    });
  });

  it('encodes and decodes the front-unit blocks', function () {
    for (const [unitId, bits] of published(this, 64)) {
      const request = frontMessage(Number(unitId), 'status-request');
      expect(encodeBlock(request)).to.equal(bits);
      expect(decodeFrame('front-to-rear', frameOfBlock('front-to-rear', bits))).to.deep.equal(request);
    }
  });

  for (const [change, format, effects] of [
    ['8 kHz, 16 bits', '-r 8000 -b 16', ''],
    ['11.025 kHz, 8 bits', '-r 11025 -b 8', ''],
    ['44.1 kHz stereo, 24 bits', '-r 44100 -c 2 -b 24', ''],
    ['192 kHz float', '-r 192000 -e float -b 32', ''],
    ['only the right channel', '-b 16', 'remix 0 1'],
    ['de-emphasis', '-b 16', 'lowpass -1 300'],
    ['pre-emphasis', '-b 16', 'highpass -1 3000'],
    ['a voice-band filter', '-b 16', 'highpass 300 highpass 300 lowpass 2700 lowpass 2700'],
    ['hard clipping', '-b 16', 'gain 30'],
    ['60 dB less level and an offset', '-b 16', 'gain -54 dcshift 0.2'],
    ['1 % more speed', '-b 16', 'speed 1.01'],
    ['1 % less speed', '-b 16', 'speed 0.99'],
  ]) {
    it(`decodes the recording after sox gives it ${change}`, function () {
      needPrograms(this, 'sox');
      const path = join(scratchFolder(), 'changed.wav');
      const sample = sharedPath(this, 'data/eot/demo3eot.wav');
      const [formatWords, effectWords] = [format, `gain -6 ${effects}`].map((words) =>
        words.trim().split(' '),
      );
      execFileSync('sox', ['-R', '-V1', sample, ...formatWords, path, ...effectWords]);
      expect(blocksIn(path)).to.deep.equal(published(this, 63).map((row) => row.at(-1)));
    });
  }
});

describe('the end-of-train modem against minimodem', () => {
  const random = seededRandom(1);
  const messages = [1, 2, 3, 4, 5].flatMap(() => {
    const report = randomReport(random);
    return [report, frontMessage(report.unitId, 'status-request')];
  });
  const frames = messages.map(encodeFrame).join('');

  before(function () {
    needPrograms(this, 'minimodem');
  });

  it('is read by minimodem to the same bits', () => {
    const path = join(scratchFolder(), 'ours.wav');
    // minimodem takes a few bits to lock, and drops its last word.
    saveAudio(path, modulate(`55555555${frames}55555555`, 48_000), 48_000);
    expect(minimodemReads(path)).to.include(hexToBits(frames));
  });

  for (const sampleRateHz of [48_000, 44_100, 9600]) {
    it(`reads what minimodem sends at ${sampleRateHz} Hz`, () => {
      const path = join(scratchFolder(), 'theirs.wav');
      minimodemSends(path, hexToBits(frames), sampleRateHz);
      expect(blocksIn(path)).to.deep.equal(messages.map(encodeBlock));
    });
  }
});
