import { expect } from 'chai';
import { loadSetting } from '../../cli/run/selfcheck.ts';
import { logOf } from './fixtures/logger.ts';
import { judgeCsv } from './fixtures/traces.ts';

const signals = [
  ...['cab.aspect', 'cab.alarm', 'crew.acknowledge', 'crew.suppression', 'crew.reset'],
  ...['brake.penalty', 'brake.pipePressure', 'train.speed', 'unit.power'],
];
/** Each with the requirement that it breaks, and words from the title of a test that provokes it. */
const DEFECTS = {
  'late-penalty': ['ATC-01', 'before it was acknowledged'],
  'late-overspeed-penalty': ['ATC-02', 'mph under Restricting'],
  'suppression-ignored': ['ATC-03', 'Restricting at full speed'],
  'acknowledge-defers-penalty': ['ATC-04', 'acknowledges late, after speeding up'],
  'weak-application': ['ATC-06', 'an overspeed'],
  'held-button-acknowledges': ['ATC-07', 'held down'],
};

describe("a logger's trace of the emulated cab unit", () => {
  let setting;
  before(async () => {
    setting = await loadSetting('atc');
  });
  const failing = async (tests, defect) =>
    judgeCsv(await logOf(setting, tests, { signals, defect })).verdicts.filter((verdict) =>
      verdict.endsWith('fail'),
    );

  for (const [defect, [requirement, words]] of Object.entries(DEFECTS)) {
    it(`fails ${requirement} with the defect ${defect}, and nothing without it`, async () => {
      const tests = setting.plan.tests.filter(
        ({ title }) => title.startsWith(requirement) && title.includes(words),
      );
      expect(await failing(tests, defect)).to.include(`${requirement} fail`);
      expect(await failing(tests)).to.deep.equal([]);
    });
  }
});
