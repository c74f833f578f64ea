import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { fakeRack, SIGNALS } from './fixtures/rack.ts';

const isWrite = (request) => parseInt(request.slice(2, 4), 16) > 4;

for (const kind of ['tcp', 'rtu']) {
  describe(`a Modbus link over ${kind}`, () => {
    it('has read every input when it is open, and has driven nothing', async () => {
      const rack = fakeRack(kind);
      rack.stations[1].input[0] = 33;
      await rack.open();
      expect(rack.readings.map(({ source, values }) => [source, values])).to.eql([
        [rack.link.sourceOf('penalty'), { penalty: false }],
        [rack.link.sourceOf('aspect'), { aspect: 33 }],
      ]);
      await rack.wire.run(20);
      expect(rack.requests.filter(isWrite)).to.eql([]);
    });

    it('stamps a reading from the sending of its request to the arrival of its reply', async () => {
      const rack = fakeRack(kind);
      rack.deliver = (reply) => rack.wire.say(reply, 7);
      await rack.open();
      await rack.wire.run(60);
      expect(rack.readings.length).to.be.above(5);
      rack.readings.forEach(({ earliest, latest }, index) => {
        const { atMs } = rack.wire.sent[index];
        expect([earliest, latest]).to.eql([atMs, atMs + 7]);
        expect(rack.wire.sent[index + 1]?.atMs ?? Infinity).to.be.at.least(
          latest + (kind === 'rtu' ? 1.75 : 0),
        );
      });
    });

    it('writes adjacent outputs in one request', async () => {
      const rack = fakeRack(kind);
      await rack.open();
      expect(await rack.write({ current: 2000, power: true, rate: 1799.6 })).not.to.have.property('error');
      expect(rack.requests.filter(isWrite)).to.eql(['01100000000204070807d0', '01050000ff00']);
    });

    it('sends nothing of a write in which one value does not fit', async () => {
      const rack = fakeRack(kind);
      await rack.open();
      expect((await rack.write({ power: true, rate: 65536 })).error).to.match(
        /rate: .*65536 does not fit uint16/,
      );
      await rack.wire.run(10);
      expect(rack.requests.filter(isWrite)).to.eql([]);
    });

    it('keeps the other bits of a register', async () => {
      const rack = fakeRack(kind, { horn: { table: 'holding', address: 3, bit: 2, direction: 'output' } });
      await rack.open();
      rack.stations[1].holding[3] = 0x8001;
      await rack.write({ horn: true });
      expect(rack.stations[1].holding[3]).to.equal(0x8005);
    });

    it('lets writes go in order ahead of waiting polls, with a poll between each two', async () => {
      const rack = fakeRack(kind);
      rack.deliver = (reply) => rack.wire.say(reply, 5);
      await rack.open();
      await rack.wire.run(10);
      rack.requests.length = 0;
      await rack.wire.settle(Promise.all([1, 2, 3].map((rate) => firstValueFrom(rack.link.write({ rate })))));
      const turns = rack.requests.map((request) => (isWrite(request) ? request.at(-1) : 'p')).join('');
      expect(turns).to.match(/^p?1p2p3p?$/);
    });

    it('reads outputs back from the equipment, and leaves out those that it refuses', async () => {
      const rack = fakeRack(kind, { ...SIGNALS, far: { table: 'coil', address: 99, direction: 'output' } });
      await rack.open();
      await rack.write({ rate: 5, current: 6 });
      rack.stations[1].holding[1] = 60;
      const { value } = await rack.wire.settle(rack.link.readBack(['far', 'rate', 'current']));
      expect(value).to.eql({ rate: 5, current: 60 });
    });

    it('journals every write and each change, but not a counter', async () => {
      const rack = fakeRack(kind, { ...SIGNALS, scans: { table: 'input', address: 1 } });
      rack.beforeAnswer = () => rack.stations[1].input[1]++;
      await rack.open();
      await rack.wire.run(100);
      rack.frames.length = 0;
      await rack.wire.run(100);
      expect(rack.frames).to.eql([]);
      rack.stations[1].input[0] = 0xabcd;
      await rack.write({ rate: 0x1234 });
      await rack.wire.run(20);
      expect(rack.frames.map(({ direction }) => direction)).to.eql(['sent', 'received', 'sent', 'received']);
      expect(rack.frames.map(({ data }) => data.match(/abcd|1234/)?.[0]).filter(Boolean)).to.have.members([
        '1234',
        '1234',
        'abcd',
      ]);
    });

    it('reads several stations, and writes to one when another is gone', async () => {
      const rack = fakeRack(kind, { ...SIGNALS, pipe: { table: 'input', address: 0, station: 2 } });
      rack.stations[2].input[0] = 758;
      await rack.open();
      expect([rack.valuesOf('aspect'), rack.valuesOf('pipe')]).to.eql([[0], [758]]);
      delete rack.stations[2];
      await rack.wire.run(120);
      expect(rack.faults).to.have.length(1);
      expect(rack.faults[0]).to.contain('station 2 input 0');
      expect(await rack.write({ rate: 9 })).not.to.have.property('error');
      expect(rack.stations[1].holding[0]).to.equal(9);
    });

    it('does not open if a station that only has outputs is not there', async () => {
      const rack = fakeRack(kind, { power: { ...SIGNALS.power, station: 3 } });
      expect((await rack.open()).error).to.contain('station 3 coil 0');
    });

    it('ends a write that is under way when it is closed, and sends no more', async () => {
      const rack = fakeRack(kind);
      await rack.open();
      rack.deliver = () => undefined;
      const written = firstValueFrom(rack.link.write({ rate: 1 }));
      await rack.wire.run(5);
      const sent = rack.requests.length;
      const [outcome] = await Promise.all([rack.wire.settle(written), rack.link.close()]);
      expect(outcome.error).to.contain('the link is closed');
      await rack.wire.run(20);
      expect([rack.requests.length, rack.faults]).to.eql([sent, []]);
    });
  });
}
