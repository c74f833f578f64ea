import { join } from 'node:path';
import { seededRandom } from '../harness/signals/random.ts';
import type { Bits } from '../harness/wire/bits.ts';
import { AIR_FORMATS } from '../harness/wire/eot/air-format.ts';
import { noisyRecording, randomReport } from '../harness/wire/eot/fixtures/noisy-recording.ts';
import { decodeBody, encodeBlock } from '../harness/wire/eot/frame.ts';
import { minimodemReads, saveAudio } from '../interop/minimodem.ts';
import { measureCommand, reportGoal, scratchFolder } from './measure.ts';

const RATE_HZ = 48_000;
const FRAMES_PER_ROW = 500;
const GOAL_DB = 12;
const MINIMODEM_WORD_BITS = [8, 12, 16, 20];
const FORMAT = AIR_FORMATS['rear-to-front'];
const path = join(scratchFolder(), 'noisy.wav');
const random = seededRandom(1);

interface Score {
  readonly percent: number;
  readonly falseFrames: number;
}

function record(ebN0Db: number, count: number): { sent: Set<Bits>; seconds: number } {
  const messages = Array.from({ length: count }, () => randomReport(random));
  const samples = noisyRecording(messages, {
    sampleRateHz: RATE_HZ,
    ebN0Db,
    clockErrors: [-0.001, 0.001],
    random,
  });
  saveAudio(path, samples, RATE_HZ);
  return { sent: new Set(messages.map(encodeBlock)), seconds: samples.length / RATE_HZ };
}

function score(sent: Set<Bits>, heard: readonly Bits[]): Score {
  const right = new Set(heard.filter((block) => sent.has(block))).size;
  return { percent: (100 * right) / sent.size, falseFrames: heard.length - right };
}

function ours(sent: Set<Bits>): Score & { wallSeconds: number } {
  const measured = measureCommand(['eot', 'decode', path, '--json']);
  if (measured.code !== 0) throw new Error('eot decode failed');
  const lines = measured.stdout.split('\n').filter(Boolean);
  return {
    ...measured,
    ...score(
      sent,
      lines.map((line) => (JSON.parse(line) as { bits: Bits }).bits),
    ),
  };
}

/** minimodem gives only bits, so we find the frames in them. It is scored at whichever word length suits it best. */
function minimodem(sent: Set<Bits>): Score {
  return MINIMODEM_WORD_BITS.map((wordBits) => {
    const bodies = minimodemReads(path, wordBits).matchAll(
      new RegExp(`${FORMAT.sync}(?=(.{${FORMAT.blockBits}}))`, 'g'),
    );
    return score(
      sent,
      [...bodies].map(([, body = '']) => body).filter((body) => decodeBody(FORMAT, body)),
    );
  }).reduce((best, other) => (other.percent > best.percent ? other : best));
}

const shown = ({ percent, falseFrames }: Score): string => `${percent.toFixed(1)} %, ${falseFrames} false`;

console.log(`${FRAMES_PER_ROW} rear-unit frames a row, in white noise, with the clock off by ±0.1 %`);
console.log('Eb/N0  cabbench            minimodem');
let falseFrames = 0;
for (const ebN0Db of [4, 6, 8, 10, GOAL_DB, 16, 20]) {
  const { sent } = record(ebN0Db, FRAMES_PER_ROW);
  const result = ours(sent);
  falseFrames += result.falseFrames;
  console.log(`${String(ebN0Db).padStart(2)} dB  ${shown(result).padEnd(20)}${shown(minimodem(sent))}`);
}

const { sent, seconds } = record(GOAL_DB, 3000);
const result = ours(sent);
const speed = seconds / result.wallSeconds;
falseFrames += result.falseFrames;
reportGoal(
  `${result.percent.toFixed(1)} % of ${sent.size} frames at ${GOAL_DB} dB`,
  '90 %',
  result.percent >= 90,
);
reportGoal(`${falseFrames} false frames at all levels`, 'none', falseFrames === 0);
reportGoal(
  `${speed.toFixed(0)} times real time on ${seconds.toFixed(0)} s at 48 kHz`,
  '100 times',
  speed >= 100,
);
