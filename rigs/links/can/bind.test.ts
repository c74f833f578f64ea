import { expect } from 'chai';
import { InputError } from '../../../harness/input/input-error.ts';
import { onFakeBus } from './fixtures/fake-bus.ts';
import { input, output } from './fixtures/setup.ts';

const speed = (conversion, unit = 'mph') => ({
  a: input('number', { signal: 'Speed' }, { unit, conversion }),
});
const aspect = (map) => ({ a: input('state', { signal: 'Aspect' }, { conversion: { map } }) });
const ack = output('boolean', { signal: 'Acknowledge' });

describe('binding signals to a DBC', () => {
  for (const [what, signals, value] of [
    ['converts km/h to mph', speed({}), 62.137119224],
    ['leaves to the loader a unit that the rig repeats', speed({ unit: 'kph' }), 100],
    ['leaves to the loader a scale with its unit', speed({ scale: 0.62, unit: 'mph' }), 100],
    ['gives numbers to a map of numbers', aspect({ 2: 'x' }), 2],
    [
      "gives names to a map of the table's names",
      aspect({ 'Approach Limited': 'x', approach: 'y' }),
      'Approach Limited',
    ],
    ['gives names as the map spells them', aspect({ APPROACH_LIMITED: 'x' }), 'APPROACH_LIMITED'],
  ]) {
    it(what, async () => {
      const { hear, values } = await onFakeBus(signals);
      hear(['00000100#10270000', '100#02000000']);
      expect(values()).to.deep.equal([{ a: value }]);
    });
  }

  for (const [signals, messages, error] of [
    [speed({ unit: 'mph' }), {}, 'a.unit: the DBC gives Speed in "km/h", not mph'],
    [speed({ scale: 0.62 }), {}, 'Add unit to say what the value is in after scale and offset'],
    [speed({}, 'psi'), {}, 'the DBC gives Speed in "km/h", and a is in psi'],
    [
      { a: input('number', { signal: 'Mode' }, { unit: 'mph' }) },
      {},
      'the DBC gives Mode no unit, and a is in mph',
    ],
    [
      aspect({ Restrictng: 'x' }),
      {},
      'a.map.Restrictng: the value table of Aspect has no "Restrictng". Did you mean "Restricting"?',
    ],
    [{ a: input('state', { signal: 'Mode' }) }, {}, 'no value table for Mode'],
    [{ a: input('record', { signal: 'Mode' }) }, {}, 'a is a record'],
    [{ a: input('number', { signal: 'speed' }) }, {}, 'has no signal "speed". Did you mean "Speed"?'],
    [
      { a: input('number', { signal: 'Count' }) },
      {},
      'several messages have a Count. Add message. Choose from: Status, Drive.',
    ],
    [{ a: input('number', { message: 'Statu', signal: 'Count' }) }, {}, 'Did you mean "Status"?'],
    [{ a: input('number', { message: 'Status' }) }, {}, 'add signal'],
    [
      { a: output('message', { message: 'WideTelegram', split: 'iso-tp' }) },
      {},
      'ISO-TP needs a message of 8 bytes',
    ],
    [{ ack, ...speed({}) }, {}, 'a: Drive also carries the output ack'],
    [{ ack, a: output('message', { message: 'Drive' }) }, {}, 'bytes fill a whole message'],
    [{ ack, a: ack }, {}, 'a.signal: Acknowledge is already set by ack'],
    [{ ack }, { Drive: { fixed: { Acknowledge: 1 } } }, 'Acknowledge is already fixed'],
    [
      { a: output('number', { signal: 'Page' }), b: output('number', { signal: 'Heat' }) },
      {},
      'Page is already the multiplexer of b',
    ],
    [{ ack }, { Drive: { fixed: { Mode: 99 } } }, 'link.messages.Drive.fixed.Mode: 99 does not fit'],
    [{ ack }, { Drive: { counter: 'Cuont' } }, 'link.messages.Drive.counter: Drive has no signal "Cuont"'],
    [{ ack }, { Drive: { gap: '50 ms' } }, 'the gap must be longer than the cycle'],
    [{ ack }, { Status: { counter: 'Count' } }, 'no signal of this rig is in Status'],
    [
      speed({}),
      { Drive: { cycle: '1 s' } },
      "link.timeout: Drive comes every 1000 ms, so the link's timeout of 250 ms is too short",
    ],
  ]) {
    it(`refuses a rig with: ${error}`, async () => {
      const thrown = await onFakeBus(signals, messages).catch((error) => error);
      expect(thrown).to.be.instanceOf(InputError).with.property('message').that.includes(error);
    });
  }
});
