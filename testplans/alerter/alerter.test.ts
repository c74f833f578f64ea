import { expect } from 'chai';
import { failures, notPassed, play, stick, unplug } from '../fixtures/play.ts';
import { loadSpec } from '../load-spec.ts';
import { warningBegan } from './alarm-cycle.ts';
import { Timing } from './timing.ts';

const restarting = ({ findings }) => [
  ...new Set(findings[0].table.filter((row) => row[3] === 'yes').map(([input]) => input)),
];
const LETTERS_EIGHT = [
  'reset',
  'throttle',
  'dynamicBrake',
  'reverser',
  'generatorField',
  'horn',
  'bailOff',
  'sand',
];

describe('the alerter plan', () => {
  for (const spec of ['standard', 'hoxie']) {
    it(`passes the sound alerter under ${spec}, and its audit finds the letter's eight inputs`, async () => {
      const played = await play('alerter', /./, { spec });
      expect(notPassed(played)).to.deep.equal([]);
      expect(restarting(played.at(-1))).to.deep.equal(LETTERS_EIGHT.map((name) => `alerter.manual.${name}`));
    });
  }

  it('gives the whole audit table, and fails only the input at fault', async () => {
    const [audit] = await play('alerter', /audit/, { defect: 'sequencer-restarts-alerter' });
    expect(restarting(audit)).to.include('alerter.automatic.hornSequencer');
    expect(audit.findings[0].table.at(-1).slice(0, 4)).to.deep.equal([
      'train.speed',
      'automatic',
      'up',
      'no',
    ]);
    expect(
      failures(audit)
        .map(({ summary }) => summary)
        .join(),
    ).to.match(/^ALR-05 [^,]*, though the sequencer blew half way/);
    expect(failures(audit)).to.have.length(1);
  });

  it('does not pass the audit on a rig that lacks a listed control, or has an input of no kind', async () => {
    const [lacking] = await play('alerter', /audit/, {
      tamper: ({ ports }) => ports.delete('alerter.manual.horn'),
    });
    expect(lacking).to.include({
      verdict: 'not-run',
      reason: 'the spec lists controls that the rig lacks: alerter.manual.horn',
    });
    const [stray] = await play('alerter', /audit/, {
      tamper: ({ ports }) => ports.set('alerter.wipers', ports.get('alerter.power')),
    });
    expect(stray.verdict).to.equal('inconclusive');
  });

  it('passes no test of a dead alerter', async () => {
    const played = await play('alerter', /./, { tamper: unplug('alerter.power') });
    expect(notPassed(played)).to.have.length(played.length);
  });

  for (const [output, requirement] of [
    ['sound', 'ALR-01'],
    ['light', 'ALR-02'],
    ['penalty', 'ALR-03'],
  ]) {
    it(`fails ${requirement} when the ${output} is stuck on or off`, async () => {
      for (const value of [true, false]) {
        const [test] = await play('alerter', /at 79 mph/, { tamper: stick(`alerter.${output}`, value) });
        expect(failures(test).map((check) => check.requirement)).to.deep.equal([requirement]);
      }
    });
  }

  it('counts a flashing light from its first flash, and not from a blink long before', () => {
    const at = (seconds) => ({ earliest: 1000 * seconds, latest: 1000 * seconds });
    const began = (...changes) => {
      const samples = [0, ...changes].map((seconds, index) => ({ ...at(seconds), value: index % 2 === 1 }));
      return warningBegan(samples, at(30), 1.5)?.latest;
    };
    expect(began(24, 25, 26, 27, 28, 29)).to.equal(24_000);
    expect(began(10, 11, 28)).to.equal(28_000);
    expect(began(10, 11)).to.equal(undefined);
  });

  it("fails the rule's timing under the Hoxie spec", async () => {
    const [test] = await play('alerter', /at 60 mph/, {
      spec: 'hoxie',
      tamper: unplug('alerter.lightAtTimeout'),
    });
    expect(failures(test)[0].requirement).to.equal('ALR-01');
  });

  it('allows any timeout on the way while speed changes, unless the spec takes the speed at the reset', () => {
    expect(new Timing(loadSpec()).allowed(60, 15)).to.deep.equal({ min: 40, max: 120 });
    expect(new Timing(loadSpec('hoxie')).allowed(60, 15)).to.deep.equal({ min: 40, max: 40 });
  });
});

describe('the Hoxie replay', () => {
  for (const spec of ['standard', 'hoxie']) {
    it(`gives the letter's 74 s and 59 s, and three alarms, under ${spec}`, async () => {
      const [{ verdict, checks, findings }] = await play('incidents', /Hoxie/, { spec });
      expect(verdict).to.equal('pass');
      expect(checks.map(({ measured }) => Math.round(measured.min))).to.deep.equal([74, 59, 59]);
      expect(findings[0].what).to.match(/^3 alarms/);
    });
  }

  it('gives no alarm, and fails ALR-05, when the long, long, short, long blasts restart the alerter', async () => {
    const [test] = await play('incidents', /Hoxie/, { defect: 'sequencer-restarts-alerter' });
    expect(test.findings[0].what).to.match(/^0 alarms/);
    expect(failures(test).map(({ requirement }) => requirement)).to.deep.equal(['ALR-05']);
    const edges = test.samples
      .filter(({ signal }) => signal.endsWith('hornSequencer'))
      .map(({ latest }) => latest);
    const blasts = [0, 2, 4, 6, 8].map((index) => Math.round((edges[index + 1] - edges[index]) / 1000));
    expect(blasts).to.deep.equal([3, 3, 1, 3, 3]);
  });
});
