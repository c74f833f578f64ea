import { expect } from 'chai';
import fc from 'fast-check';
import { fakeRack, SIGNALS } from './fixtures/rack.ts';
import { withCrc } from './framing.ts';

/** Two polls whose replies look alike. Each register holds the time, so a reading shows when it was sampled. */
async function clockRack(kind) {
  const signals = {
    even: { table: 'input', address: 0 },
    odd: { table: 'input', address: 5 },
    rate: SIGNALS.rate,
    current: SIGNALS.current,
  };
  const rack = fakeRack(kind, signals);
  rack.beforeAnswer = () => {
    const stamp = 4 * rack.wire.clock.now();
    Object.assign(rack.stations[1].input, { 0: stamp, 5: stamp + 1 });
  };
  await rack.open();
  return rack;
}

function expectNoWrongSample({ readings }) {
  for (const { values, earliest, latest } of readings)
    expect(values.even ?? values.odd - 1)
      .to.be.within(4 * earliest, 4 * latest)
      .and.satisfy((stamp) => stamp % 2 === 0);
}

async function expectRecovery(rack) {
  await rack.wire.run(150);
  expect(rack.faults).to.eql([]);
  expect(rack.readings.at(-1).latest).to.be.above(130);
  expectNoWrongSample(rack);
}

async function expectFault(rack, cause) {
  await rack.wire.run(110);
  expect(rack.faults).to.have.length(1);
  expect(rack.faults[0]).to.match(cause);
  const count = rack.readings.length;
  await rack.wire.run(60);
  expect(rack.readings).to.have.length(count);
  expectNoWrongSample(rack);
}

const flipped = (bytes, bit) =>
  bytes.map((byte, index) => (index === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));

for (const kind of ['tcp', 'rtu']) {
  describe(`a bad Modbus link over ${kind}`, () => {
    it('is a fault when the peer is silent, and a write then fails within the timeout', async () => {
      const rack = await clockRack(kind);
      rack.deliver = () => undefined;
      await expectFault(rack, /reading station 1 input 0: no reply within 100 ms/);
      const { error, tookMs } = await rack.write({ rate: 0 });
      expect(error).to.contain('writing station 1 holding 0: no reply');
      expect(tookMs).to.be.at.most(101);
      expect((await rack.wire.settle(rack.link.readBack(['rate']))).value).to.eql({});
    });

    it('is a fault when the connection is lost, and a write then reconnects or fails at once', async () => {
      const rack = await clockRack(kind);
      rack.wire.receiver.lost('unplugged');
      await expectFault(rack, /fake: unplugged/);
      rack.wire.refusing = true;
      expect(await rack.write({ rate: 7 })).to.eql({
        error: 'writing station 1 holding 0: cannot open fake: refused',
        tookMs: 0.5,
      });
      rack.wire.refusing = false;
      expect(await rack.write({ rate: 7 })).not.to.have.property('error');
      expect(rack.stations[1].holding[0]).to.equal(7);
    });

    it('is a fault when a poll gets an exception, and an error when a write does', async () => {
      const rack = await clockRack(kind);
      Object.assign(rack.stations[1], { read: () => undefined, write: () => false });
      await expectFault(rack, /input 0: Modbus exception 2.*count from 0/);
      expect((await rack.write({ rate: 1 })).error).to.contain('Modbus exception 2');
    });

    it('is a fault when a reply is late, and that reply is never a sample', async () => {
      const rack = await clockRack(kind);
      rack.once((reply) => rack.wire.say(reply, 120));
      await expectFault(rack, /no reply within/);
    });

    it('recovers replies that come a byte at a time', async () => {
      const rack = await clockRack(kind);
      rack.deliver = (reply) => reply.forEach((byte, index) => rack.wire.say([byte], 1 + index));
      await expectRecovery(rack);
    });

    it('recovers when a reply is merged with a copy of itself', async () => {
      const rack = await clockRack(kind);
      rack.deliver = (reply) => rack.wire.say([...reply, ...reply]);
      await expectRecovery(rack);
    });

    it('does not take the reply to another write as confirmation', async () => {
      const rack = await clockRack(kind);
      const wrong = (reply) =>
        kind === 'tcp' ? flipped(reply, 88) : withCrc(flipped(reply.subarray(0, -2), 40));
      rack.deliver = (reply) => rack.wire.say(reply.includes(0x77) ? wrong(reply) : reply);
      expect((await rack.write({ rate: 0x7777 })).error).to.match(/does not match the request|no.* reply/);
    });

    it('never sends a write that has timed out in the queue', async () => {
      const rack = await clockRack(kind);
      rack.deliver = (reply) => rack.wire.say(reply, 70);
      const errors = [];
      for (const rate of [1, 2]) rack.link.write({ rate }).subscribe({ error: () => errors.push(rate) });
      await rack.wire.run(400);
      expect([errors, rack.stations[1].holding[0]]).to.eql([[2], 1]);
    });
  });
}

describe('Modbus TCP', () => {
  it('passes over a reply from 256 requests ago, merged with the right one', async () => {
    const rack = await clockRack('tcp');
    const replies = [];
    rack.deliver = (reply) => rack.wire.say([...(replies[replies.push(reply) - 257] ?? []), ...reply]);
    await rack.wire.run(200);
    await expectRecovery(rack);
    expect(replies.length).to.be.above(300);
  });

  it('is a fault when noise comes between packets, and writes go on a new connection', async () => {
    const rack = await clockRack('tcp');
    rack.once((reply) => rack.wire.say([0xff, 0xff, 0xff, ...reply]));
    await expectFault(rack, /not Modbus TCP/);
    expect(await rack.write({ rate: 1 })).not.to.have.property('error');
    expect(rack.wire.connections).to.equal(2);
  });

  it('keeps the connection after one unanswered write, so that the next cannot overtake it', async () => {
    const rack = fakeRack('tcp', { rate: SIGNALS.rate });
    await rack.open();
    rack.deliver = () => undefined;
    const connections = [];
    for (const rate of [1, 0, 0]) connections.push((await rack.write({ rate })) && rack.wire.connections);
    expect(connections).to.eql([1, 1, 2]);
  });
});

describe('Modbus RTU', () => {
  it('asks again after a bad CRC', async () => {
    const rack = await clockRack('rtu');
    rack.once((reply) => rack.wire.say(flipped(reply, 30)));
    await expectRecovery(rack);
  });

  it('is a fault when every CRC is bad', async () => {
    const rack = await clockRack('rtu');
    rack.deliver = (reply) => rack.wire.say(flipped(reply, 30));
    await expectFault(rack, /bad CRC/);
  });

  it('recovers from noise between frames', async () => {
    const rack = await clockRack('rtu');
    rack.deliver = (reply) => {
      rack.wire.say([0, 1, 4, 2, 0xff, ...reply, 1]);
      rack.wire.say([0xff, 1], 1);
    };
    await expectRecovery(rack);
  });

  it('does not read back a late reply', async () => {
    const rack = fakeRack('rtu', { shown: { table: 'holding', address: 9 }, rate: SIGNALS.rate });
    Object.assign(rack.stations[1].holding, { 0: 1800, 9: 0 });
    await rack.open();
    rack.deliver = (reply) => rack.wire.say(reply, 10);
    rack.once((reply) => rack.wire.say(reply, 108));
    await rack.wire.run(104);
    expect(rack.faults).to.have.length(1);
    expect((await rack.wire.settle(rack.link.readBack(['rate']))).value).to.eql({ rate: 1800 });
  });

  it('does not take the late reply to one write as confirming the next', async () => {
    const rack = fakeRack('rtu', { rate: SIGNALS.rate, current: SIGNALS.current });
    await rack.open();
    rack.deliver = () => undefined;
    rack.once((reply) => rack.wire.say(reply, 110));
    await rack.write({ rate: 1800, current: 2000 });
    expect(await rack.write({ rate: 0, current: 0 })).to.have.property('error');
    rack.deliver = (reply) => rack.wire.say(reply);
    expect(await rack.write({ rate: 0, current: 0 })).not.to.have.property('error');
  });

  it('is a fault when a reply comes that was not asked for', async () => {
    const rack = await clockRack('rtu');
    rack.once((reply) => [1, 2].forEach((afterMs) => rack.wire.say(reply, afterMs)));
    await expectFault(rack, /came twice, or another master/);
  });

  it('does not open on a line that echoes, where a write would confirm itself', async () => {
    const rack = fakeRack('rtu', { power: SIGNALS.power });
    rack.deliver = (_, request) => rack.wire.say(request);
    expect((await rack.open()).error).to.contain('the line echoes');
  });

  it('gives no wrong sample under any mix of noise, flipped bits, splits, delays and losses', async () => {
    const mishap = fc.record({
      noise: fc.array(fc.constantFrom(0, 1, 2, 4, 0x84, 0xff), { maxLength: 9 }),
      flip: fc.nat(400),
      keep: fc.nat(200),
      splitAt: fc.nat(16),
      delayMs: fc.oneof(
        { arbitrary: fc.integer({ min: 1, max: 6 }), weight: 15 },
        fc.integer({ min: 95, max: 110 }),
      ),
    });
    let readings = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(mishap, { minLength: 8, maxLength: 8 }), async (mishaps) => {
        const rack = await clockRack('rtu');
        const left = [...mishaps];
        rack.deliver = (reply) => {
          const { noise = [], flip = 999, keep, splitAt = 0, delayMs = 1 } = left.pop() ?? {};
          const bytes = [...noise, ...flipped(reply, flip).subarray(0, keep)];
          rack.wire.say(bytes.slice(0, splitAt), delayMs);
          rack.wire.say(bytes.slice(splitAt), delayMs + 3);
        };
        await rack.wire.run(140);
        expectNoWrongSample(rack);
        readings += rack.readings.length;
      }),
      { seed: 1, numRuns: 60, unbiased: true },
    );
    expect(readings).to.be.above(400);
  });
});
