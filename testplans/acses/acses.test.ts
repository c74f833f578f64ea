import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import { loadSetting, outcomes } from '../../cli/run/selfcheck.ts';
import { REARRANGED } from '../../harness/wire/telegram/fixtures/formats.ts';
import { failures, flicker, play } from '../fixtures/play.ts';

const AT_150_MPH = /ACS-02 .* 150 to 80 mph, level/;

/** Runs some tests of the plan, with these keys added to the emulators' link and to the spec's requirements. */
async function run(titles, { link = {}, traits = {}, requirements = {}, files = {}, defect = undefined }) {
  const folder = scratchFolder();
  const all = {
    'rig.yaml': {
      unit: { traits },
      links: { emulators: { type: 'emulators', ...link } },
      safeState: [{ 'unit.power': false }],
    },
    'spec.yaml': { extends: 'standard', requirements },
    ...files,
  };
  for (const [name, content] of Object.entries(all))
    writeFileSync(join(folder, name), JSON.stringify(content));
  const setting = await loadSetting('acses', {
    rig: join(folder, 'rig.yaml'),
    spec: join(folder, 'spec.yaml'),
  });
  const tests = setting.plan.tests.filter(({ title }) => titles.test(title));
  const found = [];
  for await (const outcome of outcomes(setting, tests, { defect })) found.push(outcome);
  return found;
}

const verdicts = (found) => found.map(({ verdict }) => verdict);

describe('the acses plan', () => {
  describe("with a vendor's telegram format", () => {
    const requirements = { 'ACS-01': { figures: { telegramFormat: REARRANGED.path } } };

    it('passes a unit that reads that format', async () => {
      const titles =
        /ACS-01|150 to 80 mph, falling|portable set|freight, 20 to 0|passes Restricting|bits? of/;
      const found = await run(titles, { requirements, link: { files: { telegramFormat: REARRANGED.path } } });
      expect(verdicts(found)).to.deep.equal(Array(13).fill('pass'));
    });

    it('fails a unit that reads another', async () => {
      expect(verdicts(await run(AT_150_MPH, { requirements }))).to.deep.equal(['fail']);
    });
  });

  describe('at 150 mph, on a link that may deliver late,', () => {
    it('widens a distance by 22 ft each way for 100 ms', async () => {
      const [{ verdict, checks }] = await run(AT_150_MPH, { link: { latency: { output: '100 ms' } } });
      expect(verdict).to.equal('pass');
      expect(checks[0].measured.max - checks[0].measured.min).to.be.closeTo(44, 1);
    });

    it('neither passes nor blames a unit whose error the link could explain', async () => {
      const link = { latency: { output: '200 ms' } };
      expect(verdicts(await run(AT_150_MPH, { link, defect: 'short-reaction-allowance' }))).to.deep.equal([
        'inconclusive',
      ]);
    });
  });

  for (const [titles, requirement] of [
    [/when that is the line speed/, 'ACS-04'],
    [/not on an override before the train has stopped/, 'ACS-07'],
  ]) {
    it(`fails ${requirement} for a penalty that drops out`, async () => {
      const [played] = await play('acses', titles, { tamper: flicker('acses.penalty') });
      expect(failures(played).map((check) => check.requirement)).to.deep.equal([requirement]);
    });
  }

  it('leaves out a shipped layout that is too tight for the brakes of a spec, and none under ours', async () => {
    const deceleration = { tilting: '1.8 mph/s', passenger: '1.1 mph/s', freight: '0.5 mph/s' };
    const titles = /keeps to every restriction and stop/;
    const found = await run(titles, { requirements: { 'ACS-02': { figures: { deceleration } } } });
    expect([...new Set(verdicts(found))]).to.deep.equal(['not-run']);
    expect(found[0].reason).to.include('List your own under ACS-03 figures.layouts');
    expect(await run(titles, {})).to.deep.equal([]);
  });

  describe("on a user's layout", () => {
    const line = {
      territory: 'south-end',
      track: 1,
      directions: ['increasing'],
      lineSpeed: '40 mph',
      restrictions: [{ name: 'Bend', type: 'curve', from: 5.4, to: 5.5, speed: '20 mph' }],
      sets: [{ id: 1, at: 5 }],
    };
    const runOn = (files) =>
      run(/by Bend/, { requirements: { 'ACS-03': { figures: { layouts: ['line.yaml'] } } }, files });

    it('tests each restriction, with raw telegrams in place of derived ones if given', async () => {
      expect(verdicts(await runOn({ 'line.yaml': line }))).to.deep.equal(['pass']);
      const blanked = {
        'line.yaml': { ...line, telegrams: 'raw.yaml' },
        'raw.yaml': { 1: { a: 'aa', b: 'bb' } },
      };
      expect(verdicts(await runOn(blanked))).to.deep.equal(['fail']);
    });

    it('does not blame a unit that takes only raw telegrams for a track that has none', async () => {
      const found = await run(/by Bend|ACS-02 .* 150 to 80 mph, level/, {
        traits: { rawTelegramsOnly: true },
        requirements: { 'ACS-03': { figures: { layouts: ['line.yaml'] } } },
        files: { 'line.yaml': { ...line, telegrams: 'raw.yaml' }, 'raw.yaml': { 1: { a: 'aa', b: 'bb' } } },
      });
      expect(verdicts(found)).to.deep.equal(['not-run', 'fail']);
      expect(found[0].reason).to.include('takes only raw telegrams');
    });

    it('refuses one that cannot warn a train in time, before any test', async () => {
      const error = await runOn({ 'line.yaml': { ...line, sets: [{ id: 1, at: 5.39 }] } }).catch(
        (thrown) => thrown,
      );
      expect(error.message).to.contain('must be warned');
    });

    it('refuses a cab code that the spec lacks, before any test', async () => {
      const blocks = [{ from: 5, to: 6, code: 'aproach' }];
      const error = await runOn({ 'line.yaml': { ...line, blocks } }).catch((thrown) => thrown);
      expect(error.message).to.contain(
        'blocks.0.code: there is no aspect "aproach". Did you mean "approach"?',
      );
    });
  });
});
