import { expect } from 'chai';
import { requireDrivable } from '../../harness/bench/signal-guards.ts';
import vocabulary from '../../harness/signals/vocabulary/eot.ts';
import { frontMessage } from '../../harness/wire/eot/message.ts';
import { loadRig } from '../../rigs/load-rig.ts';
import { failures, notPassed, play, unplug } from '../fixtures/play.ts';

describe('the eot plan', () => {
  it('passes the sound units', async () => {
    expect(notPassed(await play('eot', /./))).to.deep.equal([]);
  });

  for (const [defect, titles, requirement, seconds] of [
    ['slow-valve', /twice running/, 'EOT-01', 1.1],
    ['slow-valve', /clear channel/, 'EOT-01', 1.1],
    ['short-valve-hold', /twice running/, 'EOT-03', 14.5],
    ['early-link-failure', /falls silent/, 'EOT-08', 989],
  ]) {
    it(`measures ${defect} as ${seconds} s, air time included, in ${titles.source}`, async () => {
      const [failure] = failures((await play('eot', titles, { defect }))[0]);
      expect(failure.requirement).to.equal(requirement);
      expect(seconds).to.be.within(failure.measured.min, failure.measured.max);
      expect(failure.measured.max - failure.measured.min).to.be.below(0.01);
    });
  }

  it('fails a front unit that does not repeat, when the link returns from any outage', async () => {
    const played = await play('eot', /returns/, { defect: 'no-repeat' });
    expect(played.map((test) => failures(test)[0]?.requirement)).to.deep.equal([
      'EOT-02',
      'EOT-02',
      'EOT-02',
    ]);
  });

  it('passes no test of dead units', async () => {
    const played = await play('eot', /./, { tamper: unplug('eot.rear.power', 'eot.front.power') });
    expect(notPassed(played)).to.have.length(played.length);
  });

  it('passes no test of ignoring commands when the cable to the rear unit is out', async () => {
    const played = await play('eot', /keeps its valve shut/, { tamper: unplug('eot.toRear') });
    expect(notPassed(played)).to.have.length(played.length);
  });

  it('sends nothing, and runs nothing, on a rig that lists no id', async () => {
    const played = await play('eot', /./, { tamper: (rig) => delete rig.unit.traits.eotId });
    expect(new Set(played.map(({ verdict }) => verdict))).to.deep.equal(new Set(['not-run']));
    expect(
      played.flatMap(({ samples }) => samples).filter(({ signal }) => signal === 'eot.toRear'),
    ).to.deep.equal([]);
  });

  it('does not make up a decoy', async () => {
    const [test] = await play('eot', /command to another id/, {
      tamper: (rig) => delete rig.unit.traits.eotDecoyIds,
    });
    expect(test).to.include({
      verdict: 'not-run',
      reason: 'the rig gives no eotDecoyIds other than its eotId',
    });
  });
});

describe('the example end-of-train rig', () => {
  it('has every signal, through audio, a serial modem and Modbus', async () => {
    const { ports } = await loadRig('eot-bench');
    expect([...ports.keys()]).to.include.members(Object.keys(vocabulary));
  });
});

describe('a plan of any kind', () => {
  it('may use only the ids that the rig lists, in a message or on the dial', async () => {
    const rig = await loadRig('virtual');
    const driving = (values) => () => requireDrivable(rig, values);
    for (const unitId of [4321, 4320]) {
      expect(
        driving({ 'eot.toRear': frontMessage(unitId, 'emergency'), 'eot.front.id': unitId }),
      ).not.to.throw();
    }
    for (const values of [
      { 'eot.toRear': frontMessage(4322, 'emergency') },
      { 'eot.toRear': frontMessage(4322, 'status-request') },
      { 'eot.toFront': frontMessage(4322, 'emergency') },
      { 'eot.toRear': '5555' },
      { 'eot.front.id': 4322 },
    ]) {
      expect(driving(values)).to.throw(/does not list the unit id/);
    }
  });

  it('may spoil check bits, and no others', async () => {
    const rig = await loadRig('virtual');
    const spoiling = (bit) => () =>
      requireDrivable(rig, { 'eot.toRear': { ...frontMessage(4321, 'emergency'), wrongCheckBits: [bit] } });
    expect(spoiling(33)).not.to.throw();
    for (const bit of [-10, 34]) expect(spoiling(bit)).to.throw(/cannot drive eot.toRear/);
  });
});
