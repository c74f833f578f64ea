import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { plainStation, SIGNALS, tcpReply } from '../../../adapters/modbus/fixtures/rack.ts';
import { failureOf, listen, observe, until } from '../../../adapters/serial/fixtures/observe.ts';
import { createLink } from '../fixtures/setup.ts';
import modbusRtu from '../modbus-rtu.ts';
import modbusTcp from '../modbus-tcp.ts';

const host = '127.0.0.1';
const output = (address, keys) => ({ table: 'holding', address, direction: 'output', ...keys });

describe('Modbus keys in a rig', () => {
  const mistakes = [
    [{ a: output(0, { table: 'input' }) }, /a.table: .*read-only/],
    [{ a: output(0, { format: 'float32' }), b: output(1) }, /b.address: this overlaps a/],
    [{ a: output(0, { bit: 1 }), b: output(0, { bit: 1 }) }, /b.address: this overlaps a/],
    [{ a: output(0, { bit: 1 }), b: output(0) }, /b.address: this overlaps a/],
    [{ a: output(0, { direction: 'input' }), b: output(0) }, /b.address: this overlaps a/],
    [{ a: output(0, { table: 'coil', bit: 1 }) }, /a.bit: .*single bits/],
    [{ a: output(0, { bit: 1, format: 'int32' }) }, /a.format: /],
    [{ a: output(0, { wordOrder: 'cdab' }) }, /a.wordOrder: .*32-bit/],
    [{ a: output(65535, { format: 'int32' }) }, /a.address: .*past the last/],
    [{ a: output(0, { type: 'message' }) }, /a: Modbus carries/],
  ];
  for (const [signals, message] of mistakes) {
    it(`refuses ${JSON.stringify(signals)}`, async () => {
      expect(await failureOf(createLink(modbusTcp, { host }, signals))).to.match(message);
    });
  }

  it('lets outputs share a register by bit, and an address by station', async () => {
    const signals = { a: output(0, { bit: 0 }), b: output(0, { bit: 1 }), c: output(0, { station: 2 }) };
    expect((await createLink(modbusTcp, { host: 'localhost' }, signals)).endpoints).to.eql([
      'tcp:127.0.0.1:502',
    ]);
  });

  it('refuses a link that is nowhere, in two places, broadcast or polled too slowly', async () => {
    const refusal = (options) => failureOf(createLink(modbusRtu, options, SIGNALS));
    expect(await refusal({ host })).to.contain('give device for a serial port, or both host and port');
    expect(await refusal({ host, port: 1, device: 'tty' })).to.contain('not both');
    expect(await refusal({ device: 'tty' })).to.contain('Add baud');
    expect(await refusal({ host: `${host}:502`, port: 1 })).to.contain('The port has its own key');
    expect(await refusal({ host, port: 1, station: 0 })).to.contain('from 1 to 247');
    expect(await refusal({ host, port: 1, poll: '3 s' })).to.contain('link.poll: this is over half');
  });

  it('gives a link that reaches the safe state over a real socket after a reset', async () => {
    const stations = { 17: plainStation() };
    const server = await listen((socket) =>
      socket.on('data', (packet) => socket.write(tcpReply(packet, stations))),
    );
    const signals = { ...SIGNALS, speed: output(10, { format: 'float32' }) };
    const link = await createLink(
      modbusTcp,
      { host, port: server.port, station: 17, wordOrder: 'cdab' },
      signals,
    );
    const { faults } = observe(link);
    try {
      await link.open();
      await firstValueFrom(link.write({ speed: 12.5 }));
      expect(stations[17].holding.slice(10, 12)).to.eql([0, 0x4148]);
      server.sockets[0].resetAndDestroy();
      await until(() => faults.length > 0);
      await firstValueFrom(link.write({ speed: 0 }));
      expect(await link.readBack(['speed'])).to.eql({ speed: 0 });
    } finally {
      await Promise.all([link.close(), server.close()]);
    }
  });
});
