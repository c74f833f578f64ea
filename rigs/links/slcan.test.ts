import { expect } from 'chai';
import { EmulatedAdapter } from '../../adapters/can/slcan/emulated-adapter.ts';
import { listen, stall, until } from '../../adapters/serial/fixtures/observe.ts';
import { RealClock } from '../../harness/time/real-clock.ts';
import { canLink } from './can/bind.ts';
import { input, output, setupOf, watched } from './can/fixtures/setup.ts';
import { canOptions } from './can/keys.ts';
import slcan from './slcan.ts';

const SIGNALS = {
  lamp: input('boolean', { signal: 'Lamp' }),
  bytes: output('message', { message: 'Telegram', split: 'iso-tp' }),
};
const LAMP_ON = 't2006000100000000\r';
const usualReply = (line) => (line === 'F' ? 'F00\r' : line.startsWith('t') ? 'z\r' : '\r');

describe('an SLCAN link', () => {
  const toClose = [];
  afterEach(async () => {
    for (const each of toClose.splice(0).reverse()) await each.close();
  });

  async function linkTo(serve, { timeoutMs = 5000, ...options } = {}) {
    const server = await listen(serve);
    const where = { host: '127.0.0.1', port: server.port };
    const setup = setupOf(slcan.options, { ...where, ...options }, SIGNALS, { timeoutMs });
    const link = await slcan.create(setup);
    toClose.push(server, link);
    return { ...watched(link), clock: setup.clock };
  }

  /** An adapter that answers each line as `adapter.reply` says. */
  async function scripted(options, reply = usualReply) {
    const adapter = { lines: [], reply };
    const link = await linkTo((socket) => {
      adapter.socket = socket;
      socket.on('data', (bytes) => {
        for (const line of String(bytes).split('\r').slice(0, -1)) {
          adapter.lines.push(line);
          socket.write(adapter.reply(line));
        }
      });
    }, options);
    return { ...link, adapter, openError: await link.link.open().catch((error) => error.message) };
  }

  it('carries signals both ways to emulated equipment', async () => {
    const adapter = new EmulatedAdapter(new RealClock());
    const mirrored = {
      lamp: { ...SIGNALS.lamp, direction: 'output' },
      bytes: { ...SIGNALS.bytes, direction: 'input' },
    };
    const unit = watched(canLink(setupOf(canOptions, {}, mirrored, { timeoutMs: 5000 }), adapter));
    toClose.push(unit.link);
    const bench = await linkTo((socket) => adapter.attach(socket), { bitrate: '250 kbit/s' });
    await Promise.all([unit.link.open(), bench.link.open()]);
    expect([await unit.write({ lamp: true }), await bench.write({ bytes: 'ab'.repeat(32) })]).to.deep.equal([
      'confirmed',
      'confirmed',
    ]);
    expect([bench.values(), unit.values().at(-1)]).to.deep.equal([
      [{ lamp: true }],
      { bytes: 'ab'.repeat(32) },
    ]);
  });

  it('sets the adapter up, takes nothing left over for data, and closes the channel', async () => {
    const { link, adapter, readings, faults } = await scripted({ bitrate: 500000 }, (line) =>
      line === 'C' ? `00\r${LAMP_ON}\x07` : usualReply(line),
    );
    await link.close();
    await until(() => adapter.lines.at(-1) === 'C');
    expect(adapter.lines.filter((line) => line !== 'F')).to.deep.equal(['C', 'C', 'S6', 'O', 'C']);
    expect([readings(), faults()]).to.deep.equal([[], []]);
  });

  it('says why it cannot open', async () => {
    expect((await scripted({ timeoutMs: 50 }, () => '')).openError).to.match(
      /gave no answer in 50 ms.*"acknowledges: no"/,
    );
    expect((await scripted({}, () => '\x07')).openError).to.include(
      'refused to open its channel. Give the link a bitrate',
    );
    expect(() => setupOf(slcan.options, { bitrate: '33 kbit/s' }, {})).to.throw('SLCAN cannot set');
  });

  it('works with an adapter that never answers, when told so', async () => {
    const { adapter, write, values, faults } = await scripted({ acknowledges: 'no' }, () => '');
    adapter.socket.write(`0000\rC\rS6\rO\r${LAMP_ON}`);
    expect(await write({ bytes: '01' })).to.equal('confirmed');
    await until(() => values().length > 0);
    expect([values(), faults()]).to.deep.equal([[{ lamp: true }], []]);
  });

  for (const [what, cause, fault] of [
    ['noise', ({ socket }) => socket.write(`\xff?${LAMP_ON}`), 'neither a frame nor a reply'],
    ['a line cut short', ({ socket }) => socket.write('t20060001\r'), 'the adapter sent "t20060001"'],
    ['a bus-off line', ({ socket }) => socket.write('sb256256\r'), 'the adapter reports bus-off'],
    [
      'bus-off flags',
      (adapter) => (adapter.reply = () => 'FA4\r'),
      'error warning, error passive, bus error or bus-off',
    ],
    ['an overrun', (adapter) => (adapter.reply = () => 'F48\r'), 'the adapter reports data overrun'],
    ['a reset adapter', (adapter) => (adapter.reply = () => '\x07'), 'a closed channel'],
    ['a reset connection', ({ socket }) => socket.resetAndDestroy(), 'the connection was reset'],
  ]) {
    it(`reports ${what}, and still delivers the next write`, async () => {
      const { adapter, write, readings, faults } = await scripted();
      cause(adapter);
      await until(() => faults().length > 0);
      adapter.reply = usualReply;
      expect(faults()[0]).to.include(fault);
      expect(await write({ bytes: '01' })).to.equal('confirmed');
      expect(adapter.lines).to.include('t30080101000000000000');
      expect(readings()).to.deep.equal([]);
    });
  }

  it('fails a write that the adapter refuses, or does not answer', async () => {
    const { adapter, write } = await scripted({ timeoutMs: 500 }, (line) => (line === 'F' ? '\x07' : '\r'));
    adapter.reply = (line) => (line.startsWith('t') ? '\x07' : '\r');
    expect(await write({ bytes: '01' })).to.include('the adapter refused frame 300: its send queue is full');
    adapter.reply = (line) => (line.startsWith('t') ? '' : '\r');
    expect(await write({ bytes: '01' })).to.equal(
      'frame 300 was not confirmed in 500 ms: the adapter does not answer',
    );
  });

  it('dates a frame that waited for our event loop from before the wait', async () => {
    const { adapter, clock, readings } = await scripted();
    adapter.socket.write(LAMP_ON);
    const sentByMs = clock.now();
    stall(100);
    await until(() => readings().length > 0);
    expect(readings()[0].earliest).to.be.at.most(sentByMs);
    expect(readings()[0].latest).to.be.at.least(sentByMs + 100);
  });
});
