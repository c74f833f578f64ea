import { realpathSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { ByteStream } from '../adapters/serial/byte-stream.ts';
import { deviceTransport } from '../adapters/serial/device-transport.ts';
import { failureOf, observe, stall, until } from '../adapters/serial/fixtures/observe.ts';
import { RealClock } from '../harness/time/real-clock.ts';
import { createLink } from '../rigs/links/fixtures/setup.ts';
import serial from '../rigs/links/serial.ts';
import { peersOfEachTest } from './fixtures/serial-peers.ts';
import { needPrograms, needPythonModules, SYSTEM_PYTHON } from './outside.ts';

const PEER = fileURLToPath(new URL('fixtures/pyserial_peer.py', import.meta.url));
const FRAMINGS = {
  line: { checksum: 'crc16-xmodem' },
  slip: { checksum: 'crc32' },
  length: { checksum: 'crc16-ccitt-false', start: '02' },
};

describe('serial links on a pty', () => {
  const peers = peersOfEachTest();
  const clock = new RealClock();
  before(function () {
    needPrograms(this, 'socat');
    needPythonModules(this, 'serial');
  });

  async function streamOn(path, timeoutMs = 5000) {
    const transport = await deviceTransport(path, {
      baudRate: 115200,
      dataBits: 8,
      parity: 'none',
      stopBits: 1,
    });
    const stream = peers.closing(new ByteStream(transport, { clock, timeoutMs, byteMs: 0, drainEveryMs: 2 }));
    const [chunks, faults] = [[], []];
    stream.chunks$.subscribe((chunk) => chunks.push(chunk));
    stream.faults$.subscribe((cause) => faults.push(cause));
    await stream.open();
    return { stream, chunks, faults };
  }

  for (const [framing, keys] of Object.entries(FRAMINGS)) {
    it(`carries ${framing} frames to pyserial and back, with every byte value and past the port's buffer`, async () => {
      const { near, far } = await peers.cable();
      await peers.serve(SYSTEM_PYTHON, [PEER, framing, far]);
      const prefix = (letter) => (framing === 'line' ? letter : Buffer.from(letter).toString('hex'));
      const link = await createLink(
        serial,
        { device: near, baud: 921600, framing, ping: prefix('P'), alive: prefix('A'), ...keys },
        {
          sent: { type: 'message', prefix: prefix('T'), direction: 'output' },
          heard: { type: 'message', prefix: prefix('R') },
        },
        { timeoutMs: 20_000 },
      );
      const { valuesOf, faults } = observe(peers.closing(link));
      await link.open();
      const messages = [1, 256, 256, 20_000].map((length) =>
        Buffer.from(Array.from({ length }, (_, index) => index)),
      );
      for (const message of messages) await firstValueFrom(link.write({ sent: message.toString('hex') }));
      await until(() => valuesOf('heard').length === messages.length || faults.length > 0);
      expect(faults).to.eql([]);
      expect(valuesOf('heard')).to.eql(messages.map((message) => message.reverse().toString('hex')));
    });
  }

  it('dates bytes that came during a stall from before it', async () => {
    const { near, far } = await peers.cable();
    const { stream, chunks } = await streamOn(near);
    const quietUntilMs = clock.now() + 10;
    await until(() => stream.drainedAtMs > quietUntilMs);
    const sentAtMs = clock.now();
    writeFileSync(far, 'x');
    stall(500);
    await until(() => chunks.length > 0);
    expect(chunks[0].earliest).to.be.within(quietUntilMs, sentAtMs);
  });

  it('reports an unplugged port without spinning, and opens it again when it is back', async () => {
    const cable = await peers.cable();
    const { stream, faults } = await streamOn(cable.near);
    await cable.unplug();
    await until(() => faults.length > 0);
    const before = process.cpuUsage();
    await sleep(500);
    expect(process.cpuUsage(before).system).to.be.below(50_000);
    expect(await failureOf(stream.write(Buffer.of(1)))).to.contain('is not open');
    const far = await streamOn((await peers.cable(cable.folder)).far);
    await stream.open();
    await stream.write(Buffer.of(1));
    await until(() => far.chunks.length > 0);
    expect(faults).to.eql([`${cable.near}: the port is gone. Was it unplugged?`]);
  });

  it('ends a write that the port does not take, and still closes', async () => {
    const { near, child } = await peers.cable();
    const { stream } = await streamOn(near, 300);
    child.kill('SIGSTOP');
    expect(await failureOf(stream.write(Buffer.alloc(1e6)))).to.contain('took no data for 300 ms');
    await stream.close();
    expect(await failureOf(stream.write(Buffer.of(1)))).to.contain('is not open');
  });

  it('closes with no fault, any number of times', async () => {
    const { stream, faults } = await streamOn((await peers.cable()).near);
    await Promise.all([stream.close(), stream.close()]);
    await stream.open();
    await stream.close();
    expect(faults).to.eql([]);
  });

  it('locks by the real device, and says why a port will not open', async () => {
    const { near, folder } = await peers.cable();
    const { stream } = await streamOn(near);
    expect(stream.transport.endpoint).to.equal(`device:${realpathSync(near)}`);
    writeFileSync(`${folder}/plain`, '');
    expect(await failureOf(streamOn(near))).to.contain('another program has it open');
    expect(await failureOf(streamOn(`${folder}/absent`))).to.contain('no such device');
    expect(await failureOf(streamOn(`${folder}/plain`))).to.contain('not a serial port');
  });
});
