import { join } from 'node:path';
import { describeRun } from '../cli/run/provenance.ts';
import { readJournal, readStart } from '../results/journal/reader.ts';
import { RunWriter } from '../results/run-writer.ts';
import { loadSpec } from '../testplans/load-spec.ts';
import { measureCommand, reportGoal, scratchFolder } from './measure.ts';

const FRAMES = 1e6;
const BUS_FRAMES_A_SECOND = 20_000;

function secondsOf(work: () => unknown): number {
  const startMs = performance.now();
  work();
  return (performance.now() - startMs) / 1000;
}

const busy = new RunWriter(describeRun({ spec: loadSpec(), plans: [], tests: [], seed: 1, strict: false }), {
  out: scratchFolder(),
});
const rate =
  FRAMES /
  secondsOf(() => {
    for (let index = 0; index < FRAMES; index++)
      busy.record({
        type: 'frame',
        link: 'bus',
        at: index / 20,
        direction: 'received',
        protocol: 'can',
        data: '123#0011223344556677',
      });
    busy.finish();
  });
reportGoal(
  `${Math.round(rate)} CAN frames a second chained and written`,
  `${BUS_FRAMES_A_SECOND}`,
  rate >= BUS_FRAMES_A_SECOND,
);

const checked = measureCommand(['check', busy.folder]);
console.log(
  `        check of those ${FRAMES} frames in ${checked.wallSeconds.toFixed(2)} s and ${checked.peakMegabytes.toFixed(0)} MB`,
);

const full = join(scratchFolder(), 'run');
measureCommand(['run', '--out', full]);
const copy = new RunWriter(readStart(full), { out: scratchFolder() });
let records = 0;
for (const record of readJournal(full)) {
  records++;
  if (record.type !== 'run-start' && record.type !== 'run-end') copy.record(record);
}
const finishing = secondsOf(() => copy.finish());
reportGoal(
  `the reports and the seal of every shipped plan in ${finishing.toFixed(2)} s`,
  'under 3 s',
  finishing < 3,
);
for (const command of ['check', 'verify', 'report']) {
  const { wallSeconds, peakMegabytes } = measureCommand([command, full]);
  console.log(
    `        ${command} of its ${records} records in ${wallSeconds.toFixed(2)} s and ${peakMegabytes.toFixed(0)} MB`,
  );
}
