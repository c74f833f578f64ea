import { expect } from 'chai';
import { onFakeBus } from './fixtures/fake-bus.ts';
import { input, output } from './fixtures/setup.ts';

const STATUS = {
  aspect: input('state', { signal: 'Aspect' }),
  penalty: input('boolean', { signal: 'Penalty' }),
  alarm: input('boolean', { signal: 'Alarm' }),
  pipe: input('number', { signal: 'Pipe' }, { unit: 'psi' }),
};
const COUNTED = { Status: { counter: 'Count' } };

describe('a CAN link that receives', () => {
  it('gives each frame as a reading, with state names, booleans and the unit of the signal', async () => {
    const { link, hear, readings } = await onFakeBus(STATUS);
    expect(link.statesOf('aspect')).to.deep.equal([
      'restricting',
      'approach',
      'approach-limited',
      'clear-125',
    ]);
    hear(['100#13138800', '100#42000000']);
    const [first, second] = readings();
    expect(first).to.include({ source: 'Status', earliest: 99, latest: 100 });
    expect(first.values).to.include({ aspect: 'clear-125', penalty: true, alarm: false });
    expect(first.values.pipe).to.be.closeTo(72.5189, 1e-4);
    expect(second.values).to.deep.equal({ aspect: 'approach-limited', penalty: false, alarm: true, pipe: 0 });
  });

  it('makes each multiplexed page a source', async () => {
    const { link, hear, readings } = await onFakeBus({
      lamp: input('boolean', { signal: 'Lamp' }),
      battery: input('number', { signal: 'Battery' }, { unit: 'V' }),
      heat: input('number', { signal: 'Heat' }),
    });
    hear(['200#0201FE000000', '200#01000000C03F']);
    expect(readings().map(({ source, values }) => [source, values])).to.deep.equal([
      ['Pages', { lamp: true }],
      ['Pages[Page=2]', { heat: 9 }],
      ['Pages', { lamp: false }],
      ['Pages[Page=1]', { battery: 1.5 }],
    ]);
    expect(['lamp', 'battery'].map((signal) => link.sourceOf(signal))).to.deep.equal([
      'Pages',
      'Pages[Page=1]',
    ]);
  });

  it('journals, and does not read, another id, a remote request or lost arbitration', async () => {
    const { hear, readings, faults, frames } = await onFakeBus(STATUS);
    const others = ['00000100#00000000', '100#R', '20000002#0000000000000000'];
    hear(others);
    expect([readings(), faults(), frames('received')]).to.deep.equal([[], [], others]);
  });

  for (const [frame, fault] of [
    ['100#000000', 'a frame of Status has 3 bytes, and the DBC says 4 (frame 100#000000)'],
    ['20000100#0000000000000000', 'error: restarted after bus-off'],
    ['20000040#0000000000000000', 'error: bus-off'],
    ['20000004#0001000000000000', 'controller problem, receive overflow'],
    ['100#00000000', 'the counter of Status is frozen at 0'],
    ['100#00000002', 'the counter of Status went from 0 to 2'],
    ['100#09000001', 'Aspect holds 9, which is not in its value table'],
    ['100#80000001', 'Alarm holds 2 ("Error"), which is neither 0 nor 1'],
    ['100#00FFFF01', '6553.5 ("Not available") is outside the DBC\'s range for Pipe'],
    ['200#01000000C07F', 'Battery holds NaN'],
    ['00000100#00000000', 'another node sends Drive'],
  ]) {
    it(`gives a fault and no reading for ${frame}: ${fault}`, async () => {
      const more = {
        battery: input('number', { signal: 'Battery' }),
        ack: output('boolean', { signal: 'Acknowledge' }),
      };
      const { hear, readings, faults } = await onFakeBus({ ...STATUS, ...more }, COUNTED);
      hear(['100#0000000F', '100#00000000', frame]);
      expect(readings()).to.have.length(2);
      expect(faults()).to.have.length(1);
      expect(faults()[0]).to.include(fault);
    });
  }

  for (const [messages, gapMs, lost] of [
    [{}, 150, false],
    [{}, 200, true],
    [{ Status: { gap: '220 ms' } }, 200, false],
    [{ Status: { cycle: '0 ms' } }, 200, false],
    [COUNTED, 200, false],
    [{ Status: { counter: 'Count', cycle: '10 ms' } }, 170, true],
  ]) {
    it(`takes ${gapMs} ms between frames as ${lost ? 'a' : 'no'} loss with ${JSON.stringify(messages)}`, async () => {
      const { hear, readings, faults } = await onFakeBus(STATUS, messages);
      hear(['100#00000000', '100#00000001'], gapMs);
      expect(readings()).to.have.length(lost ? 1 : 2);
      expect(faults().join()).to.match(lost ? /^Status was missing for \d+ ms/ : /^$/);
    });
  }

  it('gives bytes as events, and proves their sender alive by its other frames alone', async () => {
    const { link, hear, readings } = await onFakeBus({
      bytes: input('message', { message: 'Telegram', split: 'iso-tp' }),
    });
    hear(['100#00000000', '00000100#00000000', '300#1008010203040506', '300#210708']);
    expect(readings().map(({ values }) => values)).to.deep.equal([{}, {}, { bytes: '0102030405060708' }]);
    expect(readings().map(({ source }) => source)).to.deep.equal(Array(3).fill(link.sourceOf('bytes')));
  });
});
