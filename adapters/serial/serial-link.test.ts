import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { setupFor } from '../../rigs/links/fixtures/setup.ts';
import serial from '../../rigs/links/serial.ts';
import { serialProtocol } from '../../rigs/links/shared/serial-keys.ts';
import { FakeWire } from './fixtures/fake-wire.ts';
import { observe } from './fixtures/observe.ts';
import { SerialLink } from './serial-link.ts';

const MESSAGES = {
  heard: { type: 'message', prefix: 'RX ' },
  download: { type: 'message', prefix: 'LOG ' },
  sent: { type: 'message', prefix: 'TX ', direction: 'output' },
};
const LEVELS = { pipe: { prefix: 'S,', at: 0 }, penalty: { type: 'boolean', prefix: 'S,', at: 1 } };
const PINGED = { ping: 'PING', alive: 'PONG', checksum: 'crc16-xmodem' };

/** A link in virtual time. The far end answers each payload with what `replies` holds for it. */
function fakePeer(options, signals, replies = { PING: ['PONG'] }) {
  const wire = new FakeWire();
  const protocol = serialProtocol(setupFor(serial, options, signals));
  const link = new SerialLink(wire.stream, protocol);
  const frame = (payload) => protocol.framing.wrap(Buffer.from(payload));
  const say = (payload, afterMs) => wire.say(frame(payload), afterMs);
  const peer = { wire, link, frame, say, replies, lagMs: 1, ...observe(link) };
  wire.onBytes = (bytes) => {
    const asked = Object.keys(peer.replies).find((payload) => bytes.equals(frame(payload)));
    for (const reply of peer.replies[asked] ?? []) say(reply, peer.lagMs);
  };
  peer.open = () => wire.settle(link.open());
  peer.write = (values) => wire.settle(firstValueFrom(link.write(values)));
  peer.repeat = (payload) => wire.clock.ticks(10).subscribe(() => say(payload()));
  return peer;
}

describe('a serial link that carries messages', () => {
  let peer;
  beforeEach(async () => {
    peer = fakePeer(PINGED, MESSAGES);
    await peer.open();
  });

  it('tells them apart by prefix, and reports a repeat again', async () => {
    for (const line of ['RX 0A', 'LOG ff00', 'boot ok', 'RX 0A']) peer.say(line, 5.5);
    await peer.wire.run(10);
    expect([peer.valuesOf('heard'), peer.valuesOf('download')]).to.eql([['0a', '0a'], ['ff00']]);
    expect(peer.frames).to.have.length(3);
    expect(peer.readings.at(-1)).to.include({ earliest: 26, latest: 26.5 });
  });

  it('sends them, and journals the frame', async () => {
    expect(await peer.write({ sent: 'c0ff' })).not.to.have.property('error');
    expect(peer.wire.sent.at(-1).bytes).to.eql(peer.frame('TX C0FF'));
    expect(peer.frames.map(({ data }) => data)).to.eql([peer.frame('TX C0FF').toString('hex')]);
  });

  it('shows that it is alive when there is nothing to say, and journals none of that', async () => {
    await peer.wire.run(200);
    expect(peer.readings.filter(({ source }) => source === peer.link.sourceOf('heard'))).to.have.length(11);
    expect([peer.faults, peer.frames]).to.eql([[], []]);
  });

  it('is a fault when the peer is silent, and confirms no write until it is back', async () => {
    peer.replies = {};
    await peer.wire.run(125);
    expect(peer.faults).to.eql(['no sound frame that the rig names came for 100 ms']);
    expect((await peer.write({ sent: '01' })).error).to.equal('sent not confirmed within 100 ms');
    peer.replies = { PING: ['PONG'] };
    expect(await peer.write({ sent: '01' })).not.to.have.property('error');
  });

  it('is a fault when the peer talks but cannot hear', async () => {
    peer.replies = {};
    peer.repeat(() => 'RX 01');
    await peer.wire.run(145);
    expect(peer.faults).to.eql(['no answer to ping within 100 ms']);
  });

  for (const [name, bytes] of Object.entries({ 'a bad checksum': 'RX 01*0000\n', noise: '\x00\xff' })) {
    it(`is a fault after ${name}, since a message may be lost`, async () => {
      peer.wire.say(bytes);
      peer.say('RX 02', 2);
      await peer.wire.run(10);
      expect(peer.faults.join()).to.contain('may be lost');
      expect(peer.valuesOf('heard')).to.eql([]);
    });
  }

  it('is a fault when it is unplugged, and a write then opens it again', async () => {
    peer.wire.receiver.lost('unplugged');
    expect(peer.faults).to.eql(['fake: unplugged']);
    expect(await peer.write({ sent: '01' })).not.to.have.property('error');
    expect(peer.wire.connections).to.equal(2);
  });
});

describe('a serial link that carries levels', () => {
  it('ignores a first line that may be the tail of another', async () => {
    const peer = fakePeer({}, { pipe: { prefix: '' } });
    peer.say('58');
    peer.repeat(() => '758');
    await peer.open();
    expect(peer.valuesOf('pipe')).to.eql([758]);
  });

  it('passes over a damaged frame when the levels come again', async () => {
    const peer = fakePeer({ checksum: 'xor8' }, LEVELS);
    peer.repeat(() => 'S,758,0');
    await peer.open();
    peer.wire.say('S,158,0*69\n\xff');
    await peer.wire.run(150);
    expect([peer.faults, [...new Set(peer.valuesOf('pipe'))]]).to.eql([[], [758]]);
    expect(peer.readings.at(-1).latest).to.be.above(150);
  });

  it('is a fault when a value makes no sense', async () => {
    const peer = fakePeer({}, LEVELS);
    peer.repeat(() => (peer.readings.length > 0 ? 'S,ERR,0' : 'S,758,0'));
    await peer.open();
    await peer.wire.run(20);
    expect(peer.faults).to.eql(['pipe should be a number, and came as "ERR"']);
  });

  it('dates a polled level from the ping', async () => {
    const peer = fakePeer({ ping: 'S?', alive: 'S,' }, LEVELS, { 'S?': ['S,758,1'] });
    peer.lagMs = 30;
    await peer.open();
    expect(peer.readings[0]).to.deep.include({ earliest: 20, latest: 50, values: { pipe: 758, penalty: 1 } });
  });

  it('holds a level that is sent only when it changes, for as long as the link shows life', async () => {
    const peer = fakePeer(
      { alive: 'OK', reports: 'changes' },
      { penalty: { type: 'boolean', prefix: 'P=' } },
    );
    peer.say('P=off');
    peer.repeat(() => 'OK');
    await peer.open();
    peer.say('P=on', 14.5);
    await peer.wire.run(22);
    expect(peer.valuesOf('penalty')).to.eql([false, false, true, true]);
    expect(peer.readings[2]).to.include({ unchangedUntil: 14, latest: 15 });
  });

  it('does not open until every level has come', async () => {
    const peer = fakePeer(PINGED, LEVELS);
    expect((await peer.open()).error).to.equal('fake sent nothing for pipe, penalty within 200 ms');
  });

  it('takes no echo of its ping for life', async () => {
    const peer = fakePeer({ ping: 'S?', alive: 'S' }, MESSAGES, { 'S?': ['S?'] });
    expect((await peer.open()).error).to.contain('proof of life');
  });

  it('is a fault when length framing with no start bytes falls out of step', async () => {
    const peer = fakePeer(
      { framing: 'length', lengthBytes: 1, checksum: 'sum8' },
      { pipe: { prefix: '01' } },
    );
    peer.repeat(() => [1, 90]);
    await peer.open();
    peer.wire.say([1]);
    await peer.wire.run(20);
    expect(peer.faults.join()).to.contain('out of step');
    expect(peer.valuesOf('pipe')).to.eql([90]);
  });
});

describe('a serial link with acknowledgements', () => {
  const signals = { speed: { prefix: 'V=', direction: 'output' } };

  it('confirms a write only when its own ack comes', async () => {
    const peer = fakePeer({ ack: 'OK' }, signals, { 'V=1': ['OK'], 'V=2': ['ERR'] });
    await peer.open();
    peer.lagMs = 30;
    expect(await peer.write({ speed: 1 })).to.eql({ value: undefined, tookMs: 30 });
    peer.lagMs = 120;
    expect((await peer.write({ speed: 1 })).error).to.contain('not confirmed');
    expect((await peer.write({ speed: 2 })).error).to.contain('not confirmed');
  });
});
