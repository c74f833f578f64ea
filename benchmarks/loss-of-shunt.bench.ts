import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Measured, measureCommand, reportGoal, scratchFolder } from './measure.ts';

const CIRCUITS = ['B2-344', 'B2-336', 'B2-328', 'B2-322', 'B2-312'];
const ROWS_A_TRAIN = 2 * CIRCUITS.length;
const TRAINS_A_FAULT = 100;

function trainRows(train: number): string {
  const startMs = Date.UTC(2009, 5, 17) + train * 120_000;
  const overlapMs = (place: number): number => (train % TRAINS_A_FAULT === 0 && place === 2 ? 2900 : 6000);
  return CIRCUITS.flatMap((circuit, place) => [
    { ms: place * 10_000, rest: `${circuit},occupied` },
    { ms: (place + 1) * 10_000 + overlapMs(place), rest: `${circuit},vacant` },
  ])
    .sort((a, b) => a.ms - b.ms)
    .map(({ ms, rest }) => `${new Date(startMs + ms).toISOString().slice(0, -1)},${rest}\r\n`)
    .join('');
}

function measure(rows: number): Measured {
  const path = join(scratchFolder(), 'occupancy.csv');
  const trains = rows / ROWS_A_TRAIN;
  appendFileSync(path, 'time,circuit,state\r\n');
  for (let first = 0; first < trains; first += 1000)
    appendFileSync(path, Array.from({ length: 1000 }, (_, index) => trainRows(first + index)).join(''));
  const measured = measureCommand(['loss-of-shunt', path, '--order', CIRCUITS.join(), '--json']);
  rmSync(path);
  const found = measured.stdout.split('\n').length - 1;
  const planted = trains / TRAINS_A_FAULT;
  reportGoal(`${found} findings in ${rows} rows`, `the ${planted} planted`, found === planted);
  return measured;
}

const million = measure(1e6);
reportGoal(`a million rows in ${million.wallSeconds.toFixed(2)} s`, 'under 5 s', million.wallSeconds < 5);
const tenMillion = measure(1e7);
reportGoal(
  `ten million rows in ${tenMillion.wallSeconds.toFixed(1)} s and ${tenMillion.peakMegabytes.toFixed(0)} MB`,
  `within 10 % of the ${million.peakMegabytes.toFixed(0)} MB that a million took`,
  tenMillion.peakMegabytes < 1.1 * million.peakMegabytes,
);
