import { loadSetting, outcomes } from '../cli/run/selfcheck.ts';
import { reportGoal } from './measure.ts';

const setting = await loadSetting('eot');
const tests = setting.plan.tests.filter(({ title }) => title.includes('shows link failure'));
let startMs = performance.now();
for await (const { test, verdict } of outcomes(setting, tests)) {
  const seconds = (performance.now() - startMs) / 1000;
  reportGoal(
    `${seconds.toFixed(2)} s for "${test.title}": ${verdict}`,
    'under 1 s',
    verdict === 'pass' && seconds < 1,
  );
  startMs = performance.now();
}
