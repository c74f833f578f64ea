import { expect } from 'chai';
import { play } from '../fixtures/play.ts';

const verdicts = async (...args) => (await play('wayside', ...args)).map(({ verdict }) => verdict);
const ENDS_AND_MIDDLE = /WAY-01.*(end|middle)$/;

/** Takes 20 s over each step, and does it to the emulated rails unless told to do nothing. */
const operator =
  ({ idle = false } = {}) =>
  (bench) => ({
    async ask(question) {
      const level = /level to (\d+)/.exec(question)?.[1];
      const step = level
        ? { 'circuit.transmitterLevel': Number(level) }
        : { 'circuit.shuntAtMiddle': question.startsWith('Put') };
      if (!idle) await bench.clock.first(bench.outputs.drive(step));
      await bench.clock.first(bench.clock.ticks(20_000));
      return { answer: 'done', by: 'Tester' };
    },
  });
const byHand = { without: /^circuit\.(shunt|transmitterLevel)/, operator: operator() };

describe('the wayside plan', () => {
  it('finds what the NTSB found with a shunt at each end and in the middle', async () => {
    expect(await verdicts(ENDS_AND_MIDDLE, { defect: 'parasitic' })).to.deep.equal(['pass', 'fail', 'fail']);
  });

  it('passes the parasitic module at every level up to 55 %, and fails it there', async () => {
    const [sweep] = await play('wayside', /WAY-03.*middle/, { defect: 'parasitic' });
    const results = sweep
      .of('check')
      .map(({ result }) => `${result.verdict} ${/(\d+) %/.exec(result.name)[1]}`);
    expect(results).to.include('pass 30');
    expect(results.slice(-2)).to.deep.equal(['pass 50', 'fail 55']);
  });

  it('uses a movable shunt where the rig has no relays', async () => {
    expect(await verdicts(ENDS_AND_MIDDLE, { defect: 'parasitic', without: /shuntAt/ })).to.deep.equal([
      'pass',
      'fail',
      'fail',
    ]);
  });

  it('does not run a manual step unattended', async () => {
    const [test] = await play('wayside', /WAY-01.*middle/, { without: byHand.without });
    expect(test).to.include({
      verdict: 'not-run',
      reason: 'it needs an operator: Put a 0.06 Ω shunt across the rails in the middle.',
    });
  });

  it('journals each manual step, with who did it', async () => {
    const [test] = await play('wayside', /WAY-01.*middle/, byHand);
    expect(test.verdict).to.equal('pass');
    expect(test.of('prompt').map(({ by, question }) => `${by}: ${question}`)).to.deep.equal([
      'Tester: Put a 0.06 Ω shunt across the rails in the middle.',
      'Tester: Take the shunt off the rails.',
    ]);
  });

  it('has the operator undo their steps after a failure', async () => {
    const [test] = await play('wayside', /WAY-03.*middle/, { ...byHand, defect: 'parasitic-at-80' });
    expect(test.verdict).to.equal('fail');
    expect(
      test
        .of('prompt')
        .slice(-3)
        .map(({ question }) => question),
    ).to.deep.equal([
      "Set the transmitter's power level to 80 %.",
      "Set the transmitter's power level to 55 %.",
      'Take the shunt off the rails.',
    ]);
  });

  it('does not pass on the word of an operator who did nothing', async () => {
    expect(await verdicts(/WAY-01.*middle/, { ...byHand, operator: operator({ idle: true }) })).to.deep.equal(
      ['fail'],
    );
  });

  it('passes no test on equipment that is dead', async () => {
    const oneOfEach = /middle|own 2820|2100 Hz|below|55 mph on 4550|WAY-05|main track|main route/;
    const found = await verdicts(oneOfEach, { without: /\.power$/ });
    expect(found).to.have.length.above(10);
    expect(found).not.to.include('pass');
  });
});
