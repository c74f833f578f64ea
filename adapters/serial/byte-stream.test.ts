import { expect } from 'chai';
import { RealClock } from '../../harness/time/real-clock.ts';
import { ByteStream } from './byte-stream.ts';
import { byDeadline } from './deadline.ts';
import { FakeWire } from './fixtures/fake-wire.ts';
import { failureOf, listen, stall, until } from './fixtures/observe.ts';
import { tcpTransport } from './tcp-transport.ts';

describe('a byte stream over TCP', () => {
  const clock = new RealClock();
  let server, stream, chunks, faults;

  async function open(timeoutMs = 10_000) {
    server = await listen();
    stream = new ByteStream(tcpTransport('127.0.0.1', server.port), {
      clock,
      timeoutMs,
      byteMs: 0,
      drainEveryMs: 2,
    });
    [chunks, faults] = [[], []];
    stream.chunks$.subscribe((chunk) => chunks.push(chunk));
    stream.faults$.subscribe((cause) => faults.push(cause));
    await stream.open();
    await until(() => server.sockets.length > 0);
    return server.sockets[0];
  }

  afterEach(() => Promise.all([stream.close(), server.close()]));

  it('dates bytes that waited in the kernel from before they were sent', async () => {
    const socket = await open();
    const quietUntilMs = clock.now() + 10;
    await until(() => stream.drainedAtMs > quietUntilMs);
    const sentAtMs = clock.now();
    socket.write('x');
    stall(40);
    await until(() => chunks.length > 0);
    expect(chunks[0].earliest).to.be.within(quietUntilMs, sentAtMs);
    expect(chunks[0].latest).to.be.at.least(sentAtMs + 40);
  });

  it('blames us, and not the peer, for a stall of 500 ms', async () => {
    const socket = await open(250);
    const heard = new Promise((resolve) => stream.chunks$.subscribe(resolve));
    const inTime = byDeadline(heard, clock, clock.now() + 250, () => 'no reply');
    socket.write('x');
    stall(500);
    await inTime;
    await until(() => faults.length > 0);
    expect(faults.at(-1)).to.match(/^cabbench itself stalled for \d+ ms/);
  });

  for (const [how, cause] of Object.entries({ resetAndDestroy: 'was reset', end: 'closed the connection' })) {
    it(`says once that the peer ${cause}, refuses to write, and opens again`, async () => {
      (await open())[how]();
      await until(() => faults.length > 0);
      expect(await failureOf(stream.write(Buffer.of(1)))).to.contain('is not open');
      await stream.open();
      await stream.write(Buffer.of(1));
      expect(faults).to.have.length(1);
      expect(faults[0]).to.contain(`127.0.0.1:${server.port}`).and.contain(cause);
    });
  }

  it('says when nothing is listening', async () => {
    await open();
    await Promise.all([stream.close(), server.close()]);
    expect(await failureOf(stream.open())).to.equal(
      `cannot open 127.0.0.1:${server.port}: nothing is listening there`,
    );
  });
});

describe('a byte stream with a baud rate', () => {
  it('counts time on the wire, both ways', async () => {
    const wire = new FakeWire({ byteMs: 1 });
    await wire.stream.open();
    const both = Promise.all([10, 20].map((size) => wire.stream.write(Buffer.alloc(size))));
    expect((await wire.settle(both)).tookMs).to.equal(30);
    wire.say('12345');
    const { value } = await wire.settle(new Promise((resolve) => wire.stream.chunks$.subscribe(resolve)));
    expect(value).to.include({ earliest: 25, latest: 30.5 });
  });

  it('sends nothing that could not leave within the timeout', async () => {
    const wire = new FakeWire({ byteMs: 1 });
    await wire.stream.open();
    expect(await failureOf(wire.stream.write(Buffer.alloc(101)))).to.contain('would take 101 ms');
    expect(wire.sent).to.eql([]);
  });
});

describe('a TCP endpoint', () => {
  it('has one spelling', () => {
    const endpointsOf = (...hosts) => [...new Set(hosts.map((host) => tcpTransport(host, 502).endpoint))];
    expect(endpointsOf('localhost', 'LOCALHOST.', '127.0.0.1', '127.1', '::1', '0:0:0:0:0:0:0:1')).to.eql([
      'tcp:127.0.0.1:502',
    ]);
    expect(endpointsOf('Rack.Example', 'rack.example.')).to.eql(['tcp:rack.example:502']);
  });
});
