import { expect } from 'chai';
import { onFakeBus } from './fixtures/fake-bus.ts';
import { output } from './fixtures/setup.ts';

const DRIVE = {
  speed: output('number', { signal: 'Speed' }, { unit: 'mph' }),
  ack: output('boolean', { signal: 'Acknowledge' }),
};
const BYTES = {
  split: output('message', { message: 'Telegram', split: 'iso-tp' }),
  wide: output('message', { message: 'WideTelegram' }),
};
const TELEGRAM = Buffer.from(Array.from({ length: 32 }, (_, index) => index + 1)).toString('hex');

describe('a CAN link that sends', () => {
  it('is quiet until written, then sends at once and every cycle, until closed', async () => {
    const { link, write, wait, frames } = await onFakeBus(DRIVE, {
      Drive: { counter: 'Count', fixed: { Valid: 1 } },
    });
    await wait(200);
    expect(await write({ speed: 100, ack: true })).to.equal('confirmed');
    await wait(60);
    await write({ ack: false });
    await wait(40);
    await link.close();
    await wait(200);
    // 100 mph is 160.93 km/h, 0x3EDD. Mode starts at 5.
    expect(frames('sent')).to.deep.equal(
      ['DD3E5300', 'DD3E5301', 'DD3E5202', 'DD3E5203'].map((data) => `00000100#${data}`),
    );
    expect(await write({ ack: true })).to.equal('the link is not open');
  });

  it("rolls the counter over at the end of the DBC's range", async () => {
    const { write, wait, frames } = await onFakeBus(DRIVE, { Drive: { counter: 'Count', cycle: '10 ms' } });
    await write({ speed: 0 });
    await wait(160);
    expect(
      frames('sent')
        .map((frame) => frame.at(-1))
        .join(''),
    ).to.equal('0123456789ABCDE01');
  });

  it('sends multiplexed pages in turn', async () => {
    const pages = {
      lamp: output('boolean', { signal: 'Lamp' }),
      battery: output('number', { signal: 'Battery' }),
      heat: output('number', { signal: 'Heat' }),
    };
    const { write, wait, frames } = await onFakeBus(pages, { Pages: { cycle: '10 ms' } });
    await write({ battery: 1.5, heat: 9, lamp: true });
    await wait(20);
    const both = ['200#01010000C03F', '200#0201FE000000'];
    expect(frames('sent')).to.deep.equal([...both, ...both]);
  });

  it('sends a state by its name', async () => {
    const { write, frames } = await onFakeBus({ aspect: output('state', { signal: 'Aspect' }) });
    await write({ aspect: 'approach-limited' });
    expect(await write({ aspect: 'aproach' })).to.include('has no "aproach". Did you mean "approach"?');
    expect(frames('sent')).to.deep.equal(['100#02000000']);
  });

  it('sends bytes once, in one FD frame or split', async () => {
    const { write, wait, frames } = await onFakeBus(BYTES);
    await write({ wide: TELEGRAM, split: TELEGRAM });
    await wait(100);
    expect(frames('sent')).to.deep.equal([
      `301##1${TELEGRAM.toUpperCase()}`,
      '300#1020010203040506',
      '300#210708090A0B0C0D',
      '300#220E0F1011121314',
      '300#2315161718191A1B',
      '300#241C1D1E1F200000',
    ]);
  });

  for (const [values, error] of [
    [{ speed: 200 }, "cannot send speed: 321.8688 km/h is outside the DBC's range for Speed, 0 to 300"],
    [{ speed: -1 }, "outside the DBC's range"],
    [{ mode: 16 }, '16 does not fit in the 4 bits of Mode'],
    [{ mode: 'fast' }, '"fast" is not a number'],
    [{ wide: '00' }, '1 bytes do not match the 32 of WideTelegram'],
    [{ split: '0g' }, '"0g" is not bytes in hex'],
  ]) {
    it(`refuses ${JSON.stringify(values)}, and changes nothing`, async () => {
      const { write, frames } = await onFakeBus({
        ...DRIVE,
        ...BYTES,
        mode: output('number', { signal: 'Mode' }),
      });
      expect(await write({ ack: true, ...values })).to.include(error);
      await write({ speed: 0 });
      expect(frames('sent')).to.deep.equal(['00000100#00005000']);
    });
  }

  it('holds back a burst, fails it in time when the bus is stuck, and tries afresh for the next write', async () => {
    const { bus, write, wait, frames } = await onFakeBus(BYTES);
    bus.send = () => new Promise(() => undefined);
    const stuck = write({ split: TELEGRAM });
    await wait(250);
    expect(await stuck).to.equal('frame 300 was not confirmed in 250 ms: it is stuck');
    expect(frames('sent')).to.have.length(4);
    bus.send = async () => undefined;
    expect(await write({ split: '01' })).to.equal('confirmed');
    expect([bus.opens, frames('sent').slice(4)]).to.deep.equal([2, ['300#0101000000000000']]);
  });

  it('reports a cyclic frame that the bus refuses', async () => {
    const { bus, write, wait, faults } = await onFakeBus(DRIVE);
    await write({ speed: 0 });
    bus.send = () => Promise.reject(new Error('the queue is full'));
    await wait(200);
    expect(faults()).to.deep.equal(['the queue is full']);
  });

  it('owns up when it sent a cyclic frame late', async () => {
    const { clock, write, wait, faults } = await onFakeBus(DRIVE);
    await write({ speed: 0 });
    await wait(500);
    expect(faults()).to.deep.equal([]);
    clock.now = () => 650;
    await write({ speed: 1 });
    expect(faults()).to.deep.equal([
      'cabbench itself stalled, and did not send Drive for 150 ms. Its gap may be 100 ms at most',
    ]);
  });
});
