import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { WORD_ORDERS } from '../adapters/modbus/fields.ts';
import { failureOf, observe, until } from '../adapters/serial/fixtures/observe.ts';
import { createLink } from '../rigs/links/fixtures/setup.ts';
import modbusRtu from '../rigs/links/modbus-rtu.ts';
import modbusTcp from '../rigs/links/modbus-tcp.ts';
import { peersOfEachTest } from './fixtures/serial-peers.ts';
import { needPrograms, needPythonModules, SYSTEM_PYTHON } from './outside.ts';

const SERVER = fileURLToPath(new URL('fixtures/pymodbus_server.py', import.meta.url));
const host = '127.0.0.1';
const output = (table, address, keys) => ({ table, address, direction: 'output', ...keys });

/** Each input of the server, with what it holds. */
const INPUTS = [
  ...[1, 2].map((station) => [{ table: 'input', address: 0, station }, station]),
  ...[...'10110000011'].map((bit, address) => [{ table: 'discrete', address }, bit === '1']),
  ...WORD_ORDERS.flatMap((wordOrder, order) =>
    Object.entries({ float32: -1234.5625, int32: -123456789, uint32: 3123456789 }).map(
      ([format, value], index) => [
        { table: 'input', address: 1 + 6 * order + 2 * index, format, wordOrder },
        value,
      ],
    ),
  ),
];
const OUTPUTS = {
  speed: output('holding', 0, { format: 'float32', wordOrder: 'CDAB' }),
  count: output('holding', 2, { format: 'int32' }),
  horn: output('holding', 5, { bit: 9 }),
  ...Object.fromEntries(
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 12].map((address) => [`coil${address}`, output('coil', address)]),
  ),
};

describe('Modbus against pymodbus and mbpoll', () => {
  const peers = peersOfEachTest();
  before(function () {
    needPrograms(this, 'mbpoll', 'socat');
    needPythonModules(this, 'pymodbus', 'serial_asyncio');
  });

  async function serve(kind) {
    const cable = kind === 'rtu' ? await peers.cable() : undefined;
    const server = await peers.serve(SYSTEM_PYTHON, [SERVER, kind, ...(cable ? [cable.far] : [])]);
    const place = cable ? { device: cable.near, baud: 115200 } : { host, port: server.port };
    const connect = async (signals, settings) =>
      peers.closing(await createLink(kind === 'tcp' ? modbusTcp : modbusRtu, place, signals, settings));
    const mbpoll = async (flags, ...values) => {
      const where = cable ? ['-mrtu', '-b115200', '-Pnone', cable.near] : [`-p${server.port}`, host];
      const { stdout } = await promisify(execFile)('mbpoll', [
        '-0',
        '-1',
        '-o5',
        ...flags.split(' '),
        ...where,
        '--',
        ...values,
      ]);
      return [...stdout.matchAll(/^\[\d+\]:\s+(\S+)/gm)].map(([, value]) => Number(value));
    };
    return { server, cable, connect, mbpoll };
  }

  for (const kind of ['tcp', 'rtu', 'rtu-over-tcp']) {
    it(`${kind}: reads two stations and every word order in three requests, and reports an exception`, async () => {
      const { connect } = await serve(kind);
      const link = await connect({ ...INPUTS.map(([keys]) => keys), absent: output('holding', 99) });
      const { readings, faults } = observe(link);
      await link.open();
      await until(() => readings.length >= 60 || faults.length > 0);
      expect(Object.assign([], ...readings.slice(-3).map(({ values }) => values))).to.eql(
        INPUTS.map(([, value]) => value),
      );
      expect(await failureOf(firstValueFrom(link.write({ absent: 1 })))).to.contain('Modbus exception 2');
      expect(faults).to.eql([]);
    });
  }

  for (const kind of ['tcp', 'rtu']) {
    it(`${kind}: mbpoll reads what we wrote, and we read what it wrote`, async () => {
      const { connect, mbpoll } = await serve(kind);
      await mbpoll('-t4 -r5', '3');
      const link = await connect(OUTPUTS);
      await link.open();
      const coils = Object.fromEntries(
        [...'011000101'].map((bit, address) => [`coil${address}`, bit === '1']),
      );
      await firstValueFrom(link.write({ speed: 72.5, count: -70000, horn: true, coil12: true, ...coils }));
      await link.close();
      expect(await mbpoll('-t4:float -r0')).to.eql([72.5]);
      expect(await mbpoll('-t4:int -B -r2')).to.eql([-70000]);
      expect(await mbpoll('-t4 -r5')).to.eql([0x203]);
      expect((await mbpoll('-t0 -r0 -c13')).join('')).to.equal('0110001010001');

      await mbpoll('-t4:float -r0', '-3.25');
      await mbpoll('-t0 -r7', '1', '0');
      const again = await connect(OUTPUTS);
      await again.open();
      expect(await again.readBack(['speed', 'coil7', 'coil8'])).to.eql({
        speed: -3.25,
        coil7: true,
        coil8: false,
      });
    });

    it(`${kind}: a server that stops and goes on again is a fault, and then takes the safe state`, async () => {
      const { connect, server } = await serve(kind);
      const link = await connect({ number: INPUTS[0][0], ...OUTPUTS }, { timeoutMs: 1000 });
      const { faults } = observe(link);
      await link.open();
      await firstValueFrom(link.write({ speed: 50 }));
      server.child.kill('SIGSTOP');
      await until(() => faults.length > 0);
      expect(faults[0]).to.contain('no reply within 1000 ms');
      server.child.kill('SIGCONT');
      await new Promise((resolve) => setTimeout(resolve, 300));
      await firstValueFrom(link.write({ speed: 0 }));
      expect(await link.readBack(['speed'])).to.eql({ speed: 0 });
    });
  }

  it('rtu: an unplugged port is a fault, and a write then fails', async () => {
    const { connect, cable } = await serve('rtu');
    const link = await connect({ number: INPUTS[0][0], ...OUTPUTS });
    const { faults } = observe(link);
    await link.open();
    await cable.unplug();
    await until(() => faults.length > 0);
    expect(faults).to.eql([`${cable.near}: the port is gone. Was it unplugged?`]);
    expect(await failureOf(firstValueFrom(link.write({ speed: 0 })))).to.contain('no such device');
  });
});
