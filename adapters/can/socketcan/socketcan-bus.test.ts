import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { VirtualClock } from '../../../harness/time/virtual-clock.ts';
import { parseFrameText } from '../candump-line.ts';
import { frameText } from '../frame.ts';
import { SocketCanBus } from './socketcan-bus.ts';

const WALL_AT_ZERO_MS = 1.7e12;

/** The library's habits, without a kernel. The interop tests have the real ones. */
async function opened() {
  const clock = new VirtualClock();
  const kernel = { sent: [], room: 10, listening: [] };
  const openSocket = () => {
    const listeners = {};
    const send = (message) => (kernel.room-- > 0 ? kernel.sent.push(message) : -1);
    return {
      addListener: (event, listener) => (listeners[event] = listener),
      start: () => kernel.listening.push(listeners),
      stop() {
        if (!kernel.listening.includes(listeners)) throw new Error('Channel not started');
        kernel.listening.pop().onStopped();
      },
      send,
      sendFD: send,
    };
  };
  const wallClockMs = () => Math.floor(WALL_AT_ZERO_MS + clock.now());
  const bus = new SocketCanBus('can0', clock, {
    openSocket,
    trouble: () => undefined,
    receiveQueueFrames: () => 5,
    wallClockMs,
  });
  const events = [];
  bus.events$.subscribe((event) => events.push(event));
  const deliver = (message, atMs = clock.now()) =>
    kernel.listening[0].onMessage({
      data: Buffer.alloc(0),
      ...message,
      ts_sec: WALL_AT_ZERO_MS / 1000,
      ts_usec: atMs * 1000,
    });
  await bus.open();
  return {
    bus,
    clock,
    kernel,
    events,
    deliver,
    seen: () => events.map(({ frame, cause }) => cause ?? frameText(frame)),
  };
}

describe('SocketCAN', () => {
  it('confirms a frame by its echo, and takes no other frame for that', async () => {
    const { bus, kernel, deliver, seen } = await opened();
    let confirmed = false;
    void bus.send(parseFrameText('040#11')).then(() => (confirmed = true));
    const [ours] = kernel.sent;
    for (const other of [{ ext: true }, { err: true }, { data: Buffer.from([0x12]) }])
      deliver({ ...ours, ...other });
    await nextTurn();
    expect(confirmed).to.equal(false);
    deliver(ours);
    await nextTurn();
    expect(confirmed).to.equal(true);
    expect(seen()).to.deep.equal(['00000040#11', '20000040#11', '040#12']);
  });

  it('confirms a frame although its twin was lost before the bus was opened afresh', async () => {
    const { bus, kernel, deliver, seen } = await opened();
    for (const lost of ['123#11', '123#22']) void bus.send(parseFrameText(lost));
    await bus.open();
    const confirmed = bus.send(parseFrameText('123#11'));
    kernel.sent.slice(1).forEach((message) => deliver(message));
    await confirmed;
    expect(seen()).to.deep.equal([]);
  });

  it('fails a frame that the kernel refuses', async () => {
    const { bus, kernel } = await opened();
    kernel.room = 0;
    const error = await bus.send(parseFrameText('123#11')).catch((error) => error);
    expect(error.message).to.equal('frame 123 was not sent: the send queue of can0 is full');
  });

  it('dates a frame that waited by its stamp, except before the kernel has begun to stamp', async () => {
    const { clock, events, deliver } = await opened();
    clock.advance(100);
    deliver({ id: 1 });
    await nextTurn();
    clock.advance(500);
    deliver({ id: 1 }, 200);
    expect(events[0]).to.include({ earliest: 0, latest: 100 });
    expect(events[1].earliest).to.be.within(198.9, 200);
    expect(events[1].latest).to.be.within(200, 201);
  });

  it('reports a backlog that may have filled the socket, and no smaller one', async () => {
    const { clock, deliver, seen } = await opened();
    deliver({ id: 1 });
    await nextTurn();
    const faultsAfterBacklog = (count) => {
      clock.advance(100);
      for (let index = 0; index < count; index++) deliver({ id: 1 }, clock.now() - 50 + index);
      return seen().filter((text) => text.includes('frames may have been lost')).length;
    };
    expect([5, 5, 6].map(faultsAfterBacklog)).to.deep.equal([0, 0, 1]);
  });

  it('reports an interface that goes down, listens anew when opened again, and stops only once', async () => {
    const { bus, kernel, deliver, seen } = await opened();
    kernel.listening.pop().onStopped();
    expect(bus.isOpen).to.equal(false);
    await bus.open();
    deliver({ id: 1 });
    await bus.close();
    await bus.close();
    expect(seen()).to.deep.equal(['can0 went down or was unplugged', '001#']);
    expect(kernel.listening).to.deep.equal([]);
  });
});
