import { join } from 'node:path';
import { TrackWaveform } from '../harness/wire/track-waveform.ts';
import { CodeReceiver, RAIL_SAMPLE_RATE_HZ, SOUND_RECEIVER } from '../rigs/emulators/cab/receiver.ts';
import { measureCommand, reportGoal, scratchFolder } from './measure.ts';

const CARRIERS_HZ = [100, 250];
const BLOCKS_PER_SECOND = 50;
const SIMULATED_SECONDS = 10_000;
const GOAL_MICROSECONDS = 150;
const MOST_GROWTH = 1.5;

function measureEmulation(): void {
  const waveform = new TrackWaveform(RAIL_SAMPLE_RATE_HZ);
  const receivers = CARRIERS_HZ.map((carrierHz) => new CodeReceiver({ ...SOUND_RECEIVER, carrierHz }));
  const block = new Float32Array(RAIL_SAMPLE_RATE_HZ / BLOCKS_PER_SECOND);
  waveform.set({
    channels: CARRIERS_HZ.map((carrierHz) => ({ carrierHz, ratePpm: 180, dutyPercent: 50, currentA: 2 })),
  });
  const before = process.cpuUsage();
  for (let count = 0; count < SIMULATED_SECONDS * BLOCKS_PER_SECOND; count++) {
    waveform.fill(block);
    for (const receiver of receivers) receiver.feed(block);
  }
  const microseconds = process.cpuUsage(before).user / SIMULATED_SECONDS;
  reportGoal(
    `the waveform and two receivers take ${microseconds.toFixed(0)} µs of CPU a simulated second`,
    `under ${GOAL_MICROSECONDS} µs`,
    microseconds < GOAL_MICROSECONDS && receivers.every(({ ratePpm }) => ratePpm === 180),
  );
}

function decodeMegabytes(minutes: number): number {
  const file = join(scratchFolder(), 'code.wav');
  measureCommand(['cab', 'wave', 'clear-150', '--seconds', String(minutes * 60), '--out', file]);
  const { stdout, wallSeconds, peakMegabytes } = measureCommand(['cab', 'decode', file]);
  if (!stdout.includes('clear-150')) throw new Error(`the recording was misread:\n${stdout}`);
  console.log(
    `cab decode, ${minutes} min at 8 kHz: ${wallSeconds.toFixed(1)} s, ${peakMegabytes.toFixed(0)} MB`,
  );
  return peakMegabytes;
}

measureEmulation();
const growth = decodeMegabytes(120) / decodeMegabytes(10);
reportGoal(
  `12 times the recording takes ${growth.toFixed(2)} times the memory`,
  `flat, taken as under ${MOST_GROWTH}`,
  growth < MOST_GROWTH,
);
