import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureCommand, reportGoal, scratchFolder } from './measure.ts';

function measureRun(plans: string[], goals: { speed: number; megabytes: number; seconds?: number }): void {
  const out = join(scratchFolder(), 'run');
  const { code, wallSeconds, peakMegabytes } = measureCommand(['run', ...plans, '--out', out]);
  if (code !== 0) throw new Error(`the run exited ${code}`);
  const { benchSeconds, tests } = JSON.parse(readFileSync(join(out, 'result.json'), 'utf8')) as {
    benchSeconds: number;
    tests: unknown[];
  };
  const speed = benchSeconds / wallSeconds;
  console.log(
    `${plans.join(', ') || 'every shipped plan'}: ${tests.length} tests, ${Math.round(benchSeconds)} s of bench time`,
  );
  if (goals.seconds)
    reportGoal(`${wallSeconds.toFixed(1)} s`, `${goals.seconds} s`, wallSeconds <= goals.seconds);
  reportGoal(`${Math.round(speed)} times real time`, `${goals.speed}`, speed >= goals.speed);
  reportGoal(
    `${Math.round(peakMegabytes)} MB at the peak`,
    `under ${goals.megabytes} MB`,
    peakMegabytes < goals.megabytes,
  );
}

// The whole command: start-up, waveform decoding, journal and report.
measureRun(['departure', 'cab-signal', 'atc'], { speed: 500, megabytes: 200 });
measureRun([], { speed: 1000, megabytes: 300, seconds: 30 });
