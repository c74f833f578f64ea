import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Measured, measureCommand, reportGoal, scratchFolder } from './measure.ts';

const ROWS_A_SECOND = 10;
const ROWS_A_TRIP = 1000;
const TRIPS_A_FAULT = 100;
const GOAL_ROWS_A_SECOND = 500_000;

/** A downgrade that nobody answers, the penalty, the stop and the reset. The speed changes in nearly every row. */
function tripRows(trip: number): string {
  const delay = trip % TRIPS_A_FAULT === 0 ? 8.5 : 6;
  return Array.from({ length: ROWS_A_TRIP }, (_, row) => {
    const time = row / ROWS_A_SECOND;
    const during = (from: number, to: number): number => Number(time >= from && time < to);
    const mph = Math.max(0, Math.min(time, 25 + (row % 5) / 10, (90 - time) * 1.5));
    const cells = [
      during(60, 99) ? 'approach' : 'clear-125',
      during(60.3, 92),
      during(92, 93),
      during(95, 96),
    ];
    const seconds = (trip * ROWS_A_TRIP + row) / ROWS_A_SECOND;
    return `${seconds.toFixed(1)},${cells.join()},${during(60 + delay, 95.2)},${mph.toFixed(1)}\n`;
  }).join('');
}

function measure(rows: number): Measured {
  const path = join(scratchFolder(), 'trace.csv');
  const trips = rows / ROWS_A_TRIP;
  appendFileSync(path, 'time,cab.aspect,cab.alarm,crew.acknowledge,crew.reset,brake.penalty,train.speed\n');
  for (let trip = 0; trip < trips; trip++) appendFileSync(path, tripRows(trip));
  const measured = measureCommand(['check', path, '--json']);
  rmSync(path);
  const { counts } = JSON.parse(measured.stdout.trim().split('\n').at(-1) ?? '') as {
    counts: Record<string, number>;
  };
  const planted = trips / TRIPS_A_FAULT;
  const right = counts.fail === planted && counts.pass === 4 * trips - planted;
  reportGoal(
    `${counts.fail} failures and ${counts.pass} passes in ${rows} rows`,
    `the ${planted} planted, of ${4 * trips}`,
    right,
  );
  return measured;
}

const million = measure(1e6);
const tenMillion = measure(1e7);
const rate = Math.round(1e7 / tenMillion.wallSeconds);
console.log(
  `        a million rows of six signals in ${million.wallSeconds.toFixed(2)} s, start-up included`,
);
reportGoal(`ten million at ${rate} rows a second`, `${GOAL_ROWS_A_SECOND}`, rate >= GOAL_ROWS_A_SECOND);
reportGoal(
  `ten million rows in ${tenMillion.peakMegabytes.toFixed(0)} MB`,
  `within 10 % of the ${million.peakMegabytes.toFixed(0)} MB that a million took`,
  tenMillion.peakMegabytes < 1.1 * million.peakMegabytes,
);
