import { holdsBits, type Table } from './fields.ts';
import { ECHOED_BYTES, EXCEPTION_FLAG } from './framing.ts';

/** The coils and registers behind a Modbus server. Cells are 16-bit numbers, or 0 and 1. */
export interface Station {
  /** Undefined if an address is not there. */
  read(table: Table, start: number, count: number): readonly number[] | undefined;
  /** False if an address is not there. */
  write(table: Table, start: number, cells: readonly number[]): boolean;
}

const TABLE_OF_FUNCTION: Readonly<Record<number, Table>> = {
  1: 'coil',
  2: 'discrete',
  3: 'holding',
  4: 'input',
  5: 'coil',
  6: 'holding',
  15: 'coil',
  16: 'holding',
};
const [ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, NO_SUCH_STATION] = [1, 2, 3, 11];
const MOST_DATA_BYTES = 250;
const COIL_ON = 0xff00;

function dataBytes(table: Table, count: number): number {
  return holdsBits(table) ? Math.ceil(count / 8) : 2 * count;
}

function packed(table: Table, cells: readonly number[]): Buffer {
  const data = Buffer.alloc(dataBytes(table, cells.length));
  cells.forEach((cell, index) => {
    if (holdsBits(table)) data[index >> 3] = data.readUInt8(index >> 3) | (cell << (index & 7));
    else data.writeUInt16BE(cell, 2 * index);
  });
  return data;
}

/** Undefined if the request is malformed. */
function cellsToWrite(request: Buffer, table: Table): number[] | undefined {
  const [code, word] = [request.readUInt8(1), request.readUInt16BE(4)];
  if (code === 5) return word === COIL_ON || word === 0 ? [Number(word === COIL_ON)] : undefined;
  if (code === 6) return [word];
  const data = request.subarray(ECHOED_BYTES + 1);
  if (word === 0 || data.length !== dataBytes(table, word)) return undefined;
  return Array.from({ length: word }, (_, index) =>
    holdsBits(table) ? (data.readUInt8(index >> 3) >> (index & 7)) & 1 : data.readUInt16BE(2 * index),
  );
}

/**
 * The reply to a request, both from the station's number to the end of the data. modbus-serial's own server
 * answers from a timer and without TCP_NODELAY, which would widen every window.
 */
export function answer(request: Buffer, stationNumbered: (id: number) => Station | undefined): Buffer {
  const [id, code] = [request.readUInt8(0), request.readUInt8(1)];
  const exception = (cause: number): Buffer => Buffer.of(id, code | EXCEPTION_FLAG, cause);
  const station = stationNumbered(id);
  const table = TABLE_OF_FUNCTION[code];
  if (!station) return exception(NO_SUCH_STATION);
  if (!table) return exception(ILLEGAL_FUNCTION);
  if (request.length < ECHOED_BYTES) return exception(ILLEGAL_VALUE);
  const [start, count] = [request.readUInt16BE(2), request.readUInt16BE(4)];
  if (code > 4) {
    const cells = cellsToWrite(request, table);
    if (!cells) return exception(ILLEGAL_VALUE);
    return station.write(table, start, cells)
      ? request.subarray(0, ECHOED_BYTES)
      : exception(ILLEGAL_ADDRESS);
  }
  if (count === 0 || dataBytes(table, count) > MOST_DATA_BYTES) return exception(ILLEGAL_VALUE);
  const cells = station.read(table, start, count);
  if (!cells) return exception(ILLEGAL_ADDRESS);
  return Buffer.concat([Buffer.of(id, code, dataBytes(table, count)), packed(table, cells)]);
}
