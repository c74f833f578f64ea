import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { SerialPort } from 'serialport';
import { plainStation } from '../adapters/modbus/fixtures/rack.ts';
import { withCrc } from '../adapters/modbus/framing.ts';
import { answer } from '../adapters/modbus/station.ts';
import { crc16Modbus } from '../adapters/serial/checksums.ts';
import { listen, until } from '../adapters/serial/fixtures/observe.ts';
import { startCabbench } from '../cli/fixtures/cabbench.ts';
import { beginQuietRun } from '../cli/fixtures/quiet-plan.ts';
import { portVariable } from '../cli/run/emulator-process.ts';
import { peersOfEachTest } from './fixtures/serial-peers.ts';
import { needPrograms } from './outside.ts';

async function expectBenchError(run, link, cause) {
  const { code, stdout, fault, verdicts, penalties, safeState } = await run.outcome();
  expect(code, stdout).to.equal(4);
  expect(`${fault.link}: ${fault.cause}`).to.match(cause);
  expect(stdout).to.contain(`link ${link ?? fault.link}`);
  expect(fault.afterMs).to.be.within(0, 2000);
  expect(verdicts).not.to.contain.oneOf(['pass', 'fail']);
  expect(penalties).to.eql([true]);
  return safeState;
}

async function expectRecovery(run) {
  const { code, stdout, verdicts, penalties } = await run.outcome();
  expect([code, verdicts, penalties], stdout).to.eql([0, ['pass'], [true]]);
}

describe('a run on the loopback rig, when a link goes bad', () => {
  const PORTS = Object.fromEntries(['can', 'modbus', 'serial'].map((link) => [portVariable(link), '0']));
  const relays = {};
  const env = {};
  let emulators;
  const pass = (bytes, socket) => socket.write(bytes);

  before(async () => {
    emulators = startCabbench(['emulate', '--json'], { env: PORTS });
    await until(() => emulators.printed.stdout.split('\n').length > 3);
    for (const { link, host, port } of emulators.printed.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))) {
      relays[link] = await listen((bench) => {
        const unit = connect({ host, port, noDelay: true }).on('error', () => undefined);
        bench.on('data', (bytes) => unit.write(bytes)).on('close', () => unit.destroy());
        unit.on('data', (bytes) => relays[link].toBench(bytes, bench));
      });
      env[portVariable(link)] = String(relays[link].port);
    }
  });
  beforeEach(() => Object.values(relays).forEach((relay) => (relay.toBench = pass)));
  after(async () => {
    emulators.child.kill();
    await Promise.all([emulators.ended, ...Object.values(relays).map((relay) => relay.close())]);
  });

  const begin = (timeout = '1 s') =>
    beginQuietRun('loopback', { env: { ...env, EMULATED_TIMEOUT: timeout } });

  for (const link of ['modbus', 'serial']) {
    it(`is a bench error when the ${link} peer is silent`, async () => {
      const run = await begin();
      relays[link].toBench = () => undefined;
      await expectBenchError(
        run,
        link,
        new RegExp(`^${link}: .*(no reply|no sound|no answer|nothing was read)`),
      );
    });

    it(`is a bench error when the ${link} connection is reset, and still ends safe`, async () => {
      const run = await begin();
      relays[link].sockets.at(-1).resetAndDestroy();
      const safeState = await expectBenchError(run, link, new RegExp(`^${link}: .*reset`));
      expect(safeState.failures).to.eql([]);
      expect(safeState.readBack).to.contain('crew.suppression');
    });
  }

  it('is a bench error after a Modbus exception', async () => {
    const run = await begin();
    relays.modbus.toBench = (reply, socket) =>
      socket.write(reply[7] === 4 ? Buffer.of(...reply.subarray(0, 5), 3, reply[6], 0x84, 4) : reply);
    await expectBenchError(run, 'modbus', /^modbus: .*Modbus exception 4/);
  });

  it('is a bench error after noise between serial frames', async () => {
    const run = await begin();
    relays.serial.sockets.at(-1).write(Buffer.of(0xff, 0x00));
    await expectBenchError(run, 'serial', /^serial: .*(checksum|no sound frame|no answer)/);
  });

  it('is a bench error when cabbench itself stalls for 500 ms', async () => {
    const run = await begin('400 ms');
    run.child.kill('SIGSTOP');
    await sleep(500);
    run.child.kill('SIGCONT');
    await expectBenchError(run, undefined, /stalled|nothing was read/);
  });

  it('recovers when every link splits its replies, and merges the ends with what follows', async () => {
    const run = await begin();
    for (const relay of Object.values(relays)) {
      let held = Buffer.alloc(0);
      let timer;
      relay.toBench = (bytes, socket) => {
        clearTimeout(timer);
        socket.write(Buffer.concat([held, bytes.subarray(0, -1)]));
        held = bytes.subarray(-1);
        timer = setTimeout(() => (socket.write(held), (held = Buffer.alloc(0))), 1);
      };
    }
    await expectRecovery(run);
  });
});

describe('a run on the RTU example rig, when the line goes bad', () => {
  const peers = peersOfEachTest();
  before(function () {
    needPrograms(this, 'socat');
  });

  async function begin() {
    const cable = await peers.cable();
    const port = new SerialPort({ path: cable.far, baudRate: 115200 }).on('error', () => undefined);
    peers.closing({ close: () => port.isOpen && new Promise((resolve) => port.close(resolve)) });
    const stations = { 1: plainStation(), 2: plainStation(), 3: plainStation() };
    const line = { cable, port, stations, deliver: (reply) => port.write(reply) };
    let request = Buffer.alloc(0);
    port.on('data', (bytes) => {
      request = Buffer.concat([request, bytes]);
      if (crc16Modbus(request) !== 0) return;
      stations[3].input[1]++;
      line.deliver(withCrc(answer(request.subarray(0, -2), (id) => stations[id])));
      request = Buffer.alloc(0);
    });
    const env = { RTU_DEVICE: cable.near, RTU_PARITY: 'none', RTU_TIMEOUT: '1 s' };
    return { line, run: await beginQuietRun('modbus-rtu', { env }) };
  }

  it('recovers from noise, and from bad CRCs over data that would release the brake', async () => {
    const { line, run } = await begin();
    let count = 0;
    line.deliver = (reply) => {
      if (reply[1] === 2 && count++ % 5 === 0) reply[3] ^= 1;
      line.port.write(Buffer.of(0xff, 3, 0, ...reply));
    };
    await expectRecovery(run);
    expect(count).to.be.above(10);
  });

  it('is a bench error when a reply is late, and still ends safe', async () => {
    const { line, run } = await begin();
    let ready = sleep(1200);
    line.deliver = (reply) => (ready = ready.then(() => line.port.write(reply)).then(() => sleep(5)));
    await expectBenchError(run, 'line', /^line: .*(no reply|nothing was read)/);
    expect(line.stations[3].coil[2]).to.equal(0);
  });

  it('is a bench error when the port is unplugged', async () => {
    const { line, run } = await begin();
    await new Promise((resolve) => (line.deliver = () => line.port.close(resolve)));
    await line.cable.unplug();
    const safeState = await expectBenchError(run, 'line', /^line: .*unplugged/);
    expect(safeState.failures).not.to.eql([]);
  });
});
