// Runs inside the guest, against a real kernel and can-utils. Times there say nothing of speed.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { until } from '../../adapters/serial/fixtures/observe.ts';
import { input, output, setupOf, watched } from '../../rigs/links/can/fixtures/setup.ts';
import slcan from '../../rigs/links/slcan.ts';
import socketcan from '../../rigs/links/socketcan.ts';

const SIGNALS = {
  aspect: input('state', { signal: 'Aspect' }),
  penalty: input('boolean', { signal: 'Penalty' }),
  speed: output('number', { signal: 'Speed' }, { unit: 'mph' }),
  split: output('message', { message: 'Telegram', split: 'iso-tp' }),
  wide: output('message', { message: 'WideTelegram' }),
};
const ACYCLIC = { Status: { cycle: '0 ms' }, Drive: { cycle: '0 ms' } };
const TELEGRAM = Buffer.from(Array.from({ length: 32 }, (_, index) => 0xa0 + index)).toString('hex');

const sh = (command) => execSync(command, { encoding: 'utf8' });
const receivers = () => sh('cat /proc/net/can/rcvlist_*').split('\n').length;
const cleanUps = [];

function start(command, ...args) {
  const child = spawn(command, args);
  const ended = once(child, 'close');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  cleanUps.push(() => (child.kill(), ended));
  return { child, ended, printed: () => printed };
}

/** Starts a program, and waits until its socket is bound. */
async function listen(...command) {
  const before = receivers();
  const program = start(...command);
  await until(() => receivers() > before);
  return program;
}

async function opened(options = {}, { type = socketcan, signals = SIGNALS, timeoutMs = 20_000 } = {}) {
  const where = type === socketcan ? { interface: 'vcan0' } : {};
  const setup = setupOf(type.options, { ...where, messages: ACYCLIC, ...options }, signals, { timeoutMs });
  const link = watched(await type.create(setup));
  cleanUps.push(() => link.link.close());
  await link.link.open();
  return { ...link, clock: setup.clock };
}

async function ptyPair() {
  const ends = ['/run/near', '/run/far'];
  start('socat', ...ends.map((end) => `pty,raw,echo=0,link=${end}`));
  await until(() => ends.every(existsSync));
  return ends;
}

describe('SocketCAN on vcan', () => {
  beforeEach(() => sh('ip link add vcan0 up type vcan'));
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
    sh('ip link delete vcan0 2>&1 || true');
  });

  it('reads what cansend sends, and takes no error frame for data', async () => {
    const bytes = input('message', { message: 'WideTelegram' });
    const { values, faults, frames } = await opened(
      { messages: { Status: ACYCLIC.Status } },
      { signals: { aspect: SIGNALS.aspect, bytes } },
    );
    const sent = [
      '100#02000000',
      '00000100#01000000',
      '100#R',
      '20000100#0100000000000000',
      `301##0${TELEGRAM.toUpperCase()}`,
    ];
    sh(sent.map((frame) => `cansend vcan0 ${frame}`).join(' && '));
    await until(() => frames('received').length === sent.length);
    expect(frames('received')).to.deep.equal(sent);
    expect(values().flatMap(Object.values)).to.deep.equal(['approach-limited', TELEGRAM]);
    expect(faults()).to.deep.equal(['the CAN controller reports an error: restarted after bus-off']);
  });

  it('sends cyclic, extended and FD frames as candump shows them', async () => {
    const candump = await listen('candump', '-L', '-n', '4', 'vcan0');
    const { write, faults, frames } = await opened({
      messages: { Drive: { counter: 'Count', cycle: '200 ms' } },
    });
    expect(await write({ speed: 100, wide: TELEGRAM })).to.equal('confirmed');
    await candump.ended;
    expect(candump.printed().match(/\S+$/gm).join(' ').replace('##5', '##1')).to.equal(
      `00000100#DD3E5000 301##1${TELEGRAM.toUpperCase()} 00000100#DD3E5001 00000100#DD3E5002`,
    );
    expect([faults(), frames('received')]).to.deep.equal([[], []]);
  });

  it("splits a telegram so that the kernel's ISO-TP joins it", async () => {
    const receiver = await listen('isotprecv', '-s', '7E0', '-d', '300', 'vcan0');
    expect(await (await opened()).write({ split: TELEGRAM })).to.equal('confirmed');
    await receiver.ended;
    expect(receiver.printed().replace(/\s/g, '').toLowerCase()).to.equal(TELEGRAM);
  });

  it('dates frames by when they came, not by when a stalled event loop read them', async () => {
    const { clock, readings, faults } = await opened();
    sh('cansend vcan0 100#00000000');
    await until(() => readings().length === 1);
    await new Promise((resolve) => setTimeout(resolve, 100));
    const beforeMs = clock.now();
    sh('cansend vcan0 100#10000000');
    const afterMs = clock.now();
    sh('sleep 0.5');
    await until(() => readings().length === 2);
    expect(readings()[1].earliest).to.be.within(beforeMs - 1, afterMs);
    expect(readings()[1].latest).to.be.within(beforeMs, afterMs + 1);
    expect(faults()).to.deep.equal([]);
  });

  it('reports a socket that overflowed during a stall', async () => {
    const { frames, faults } = await opened();
    sh('cangen vcan0 -g 0 -n 2000 -I 7FF');
    await until(() => faults().length > 0);
    expect(faults()[0]).to.include('frames may have been lost');
    expect(frames('received').length).to.be.below(2000);
  });

  it('fails a write when the send queue is stuck or full, and sends again when it clears', async () => {
    const { write } = await opened({}, { timeoutMs: 1000 });
    sh('tc qdisc add dev vcan0 root tbf rate 8bit burst 80 limit 160');
    expect(await write({ split: TELEGRAM + TELEGRAM })).to.include(
      'was not confirmed in 1000 ms: the send queue is stuck',
    );
    sh('cangen vcan0 -g 0 -n 20 -i -I 7FF');
    expect(await write({ speed: 1 })).to.equal(
      'frame 00000100 was not sent: the send queue of vcan0 is full',
    );
    sh('tc qdisc delete dev vcan0 root');
    expect(await write({ speed: 0 })).to.equal('confirmed');
  });

  it('reports an interface that is unplugged, and works again once it is back', async () => {
    const { write, faults, values } = await opened();
    sh('ip link delete vcan0');
    await until(() => faults().length > 0);
    expect(faults()).to.deep.equal(['vcan0 went down or was unplugged']);
    expect(await write({ speed: 0 })).to.include('there is no interface vcan0');
    sh('ip link add vcan0 up type vcan');
    expect(await write({ speed: 0 })).to.equal('confirmed');
    sh('cansend vcan0 100#11000000');
    await until(() => values().length > 0);
    expect(values()).to.deep.equal([{ aspect: 'approach', penalty: true }]);
  });

  it('says what is wrong with an interface', async () => {
    const refusal = (name) => opened({ interface: name }).catch((error) => error.message);
    expect(await refusal('lo')).to.equal('lo is not a CAN interface');
    sh('ip link set vcan0 down && ip link set vcan0 mtu 16');
    expect(await refusal('vcan0')).to.include('vcan0 is down');
    sh('ip link set vcan0 up');
    expect(await (await opened()).write({ wide: TELEGRAM })).to.include('vcan0 is not set up for CAN FD');
  });

  it('reports bus-off from a real CAN driver', async () => {
    const [near, far] = await ptyPair();
    start('slcand', '-F', realpathSync(near), 'can0');
    await until(() => existsSync('/sys/class/net/can0'));
    sh('ip link set can0 up');
    const { faults, write } = await opened({ interface: 'can0' });
    writeFileSync(far, 'sb256256\r');
    await until(() => faults().length > 0);
    expect(faults()[0]).to.match(/^the CAN controller reports an error: .*bus-off/);
    expect(await write({ speed: 0 })).to.include('can0 is bus-off');
  });

  it("carries an SLCAN link through can-utils' slcanpty", async () => {
    const [device, far] = await ptyPair();
    start('slcanpty', far, 'vcan0');
    const { write, values, faults } = await opened({ device, bitrate: '250 kbit/s' }, { type: slcan });
    const candump = await listen('candump', '-L', '-n', '1', 'vcan0');
    expect(await write({ speed: 100 })).to.equal('confirmed');
    await candump.ended;
    expect(candump.printed()).to.include(' 00000100#DD3E5000\n');
    sh('cansend vcan0 100#13000000');
    await until(() => values().length > 0);
    expect([values(), faults()]).to.deep.equal([[{ aspect: 'clear-125', penalty: true }], []]);
  });
});
