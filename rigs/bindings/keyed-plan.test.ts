import { expect } from 'chai';
import { defer, map } from 'rxjs';
import { Bench } from '../../harness/bench/bench.ts';
import { runTest } from '../../harness/bench/run-test.ts';
import { loadPlan } from '../../testplans/load-plan.ts';
import { loadSpec } from '../../testplans/load-spec.ts';
import { loadRig } from '../load-rig.ts';
import keyed from './keyed.ts';

const CHANNELS = [
  { carrier: 100, current: 2, key: 'low' },
  { carrier: 250, current: 2, key: 'high' },
];

/** The emulated unit, with its rails fed by two steady oscillators through the keys. */
async function keyedRig(defect) {
  const rig = await loadRig('virtual', { defect });
  const { clock, links } = rig;
  const options = { channels: CHANNELS, tolerance: 5 };
  const binding = keyed.create({ signal: 'track.code', options, clock, uses: () => ({}) });
  const closed = {};
  const switchRails = (keys) =>
    defer(() => {
      Object.assign(closed, keys);
      const earliest = clock.now();
      const channels = CHANNELS.filter(({ key }) => closed[key]).map(({ carrier }) => ({
        carrierHz: carrier,
        ratePpm: 0,
        dutyPercent: 50,
        currentA: 2,
      }));
      return links[0].link
        .write({ 'track.code': { channels } })
        .pipe(map(() => ({ earliest, latest: clock.now() })));
    });
  const drive = (code, outputs) => binding.drive(code, { ...outputs, drive: switchRails });
  rig.ports.set('track.code', { ...rig.ports.get('track.code'), drive });
  return rig;
}

describe('departure, with the code keyed by cabbench', () => {
  for (const [defect, verdicts] of [
    [undefined, ['pass', 'pass']],
    ['late-penalty', ['pass', 'fail']],
  ]) {
    it(`gives ${verdicts.join(', ')} for a unit with ${defect ?? 'no defect'}`, async () => {
      const [rig, spec] = [await keyedRig(defect), loadSpec()];
      const { tests } = await loadPlan('departure', { spec, unit: rig.unit });
      const bench = new Bench(rig);
      await bench.open();
      const ends = [];
      for (const test of tests) ends.push(await runTest(bench, test, { spec, seed: 1 }));
      await bench.close();
      expect(
        ends.map(({ verdict }) => verdict),
        JSON.stringify(bench.stopped),
      ).to.deep.equal(verdicts);
    });
  }
});
