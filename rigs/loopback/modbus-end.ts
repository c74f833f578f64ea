import { Subject } from 'rxjs';
import { readBlocks } from '../../adapters/modbus/blocks.ts';
import { decodeField, encodeField, sizeOf, type Table } from '../../adapters/modbus/fields.ts';
import type { Station } from '../../adapters/modbus/station.ts';
import { serveModbus } from '../../adapters/modbus/tcp-server.ts';
import type { Values } from '../../harness/signals/value.ts';
import modbusTcp from '../links/modbus-tcp.ts';
import { modbusLayout } from '../links/shared/modbus-keys.ts';
import { farEndOf } from './far-end.ts';

/** An I/O rack that has just the addresses that the rig names. */
export const modbusEnd = farEndOf(modbusTcp, (setup) => {
  const { inputs, outputs, readGap } = modbusLayout(setup);
  const banks = readBlocks([...inputs, ...outputs], readGap).map((block) => ({
    ...block,
    cells: Array<number>(block.count).fill(0),
  }));
  const received$ = new Subject<Values>();

  const stationNumbered = (id: number): Station | undefined => {
    const own = banks.filter(({ station }) => station === id);
    const bankAt = (table: Table, start: number, count: number): (typeof banks)[number] | undefined =>
      own.find(
        (bank) => bank.table === table && start >= bank.start && start + count <= bank.start + bank.count,
      );
    if (own.length === 0) return undefined;
    return {
      read(table, start, count) {
        const bank = bankAt(table, start, count);
        return bank?.cells.slice(start - bank.start, start - bank.start + count);
      },
      write(table, start, cells) {
        const bank = bankAt(table, start, cells.length);
        if (!bank) return false;
        bank.cells.splice(start - bank.start, cells.length, ...cells);
        const written = bank.fields.filter(
          (field) =>
            outputs.includes(field) &&
            field.address < start + cells.length &&
            start < field.address + sizeOf(field),
        );
        received$.next(
          Object.fromEntries(
            written.map((field) => [field.signal, decodeField(field, bank.cells, bank.start)]),
          ),
        );
        return true;
      },
    };
  };

  return {
    received$,
    send(values) {
      for (const { fields, cells, start } of banks)
        for (const field of fields)
          if (field.signal in values) encodeField(field, values[field.signal], cells, start);
    },
    attach: (socket) => serveModbus(socket, stationNumbered),
  };
});
