import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { terminalOperator } from './operator.ts';

/** A terminal at which each prompt gets the next of `replies`. */
function terminal(replies, env = {}) {
  const input = Object.assign(new PassThrough(), { isTTY: true });
  const write = (text) => text.endsWith(': ') && replies.length > 0 && input.write(`${replies.shift()}\n`);
  return { input, output: { write }, env };
}
const ask = (operator, signal = new AbortController().signal) => operator.ask('Place the shunt.', signal);

describe('terminalOperator', () => {
  it('is absent from a piped run and from CI', () => {
    expect(terminalOperator('Tester', { ...terminal([]), input: new PassThrough() })).to.equal(undefined);
    expect(terminalOperator('Tester', terminal([], { CI: 'true' }))).to.equal(undefined);
  });

  it('asks for a name once, and takes only a plain yes for done', async () => {
    const operator = terminalOperator(
      undefined,
      terminal(['', 'Tester', '', 'yet to do', 'Done 0.06 ohm', 'y']),
    );
    expect(await ask(operator)).to.deep.equal({ answer: 'Done 0.06 ohm', by: 'Tester' });
    expect(await ask(operator)).to.deep.equal({ answer: 'y', by: 'Tester' });
  });

  it('does not let an answer typed ahead confirm the next step', async () => {
    const at = terminal(['done', 'skip']);
    const operator = terminalOperator('Tester', at);
    await ask(operator);
    at.input.write('done\n');
    await setImmediate();
    expect(await ask(operator)).to.equal(undefined);
  });

  it('declines when the test ends or the input does', async () => {
    const at = terminal([]);
    const operator = terminalOperator('Tester', at);
    const test = new AbortController();
    const first = ask(operator, test.signal);
    test.abort();
    const second = ask(operator);
    at.input.end();
    expect([await first, await second, await ask(operator)]).to.deep.equal([undefined, undefined, undefined]);
  });
});
