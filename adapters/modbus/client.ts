import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { ModbusRTU } from 'modbus-serial/ModbusRTU.js';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Frame } from '../../harness/signals/link.ts';
import { type Block, nameOf } from './blocks.ts';
import { EXCEPTION_FLAG, replyShape } from './framing.ts';
import type { Exchange, Line } from './line.ts';

const Modbus = createRequire(import.meta.url)('modbus-serial') as typeof ModbusRTU;

const READS = {
  coil: 'readCoils',
  discrete: 'readDiscreteInputs',
  holding: 'readHoldingRegisters',
  input: 'readInputRegisters',
} as const;
const ILLEGAL_ADDRESS = 2;
const FIRST_GATEWAY_EXCEPTION = 10;

function exceptionCode(error: unknown): number | undefined {
  return (error as { modbusCode?: number } | undefined)?.modbusCode;
}

/** Whether the station itself answered a request with an exception, as it may for a write-only register. */
export function isRefusal(error: unknown): boolean {
  return (exceptionCode((error as Error).cause) ?? Infinity) < FIRST_GATEWAY_EXCEPTION;
}

/** The port that modbus-serial talks to. Its own ports hide when bytes move, and outlive a dead peer. */
class HandoverPort extends EventEmitter {
  readonly isOpen = true;
  request: Buffer = Buffer.alloc(0);

  open(done: () => void): void {
    done();
  }

  write(request: Buffer): void {
    this.request = request;
  }
}

/** Reads and writes blocks. modbus-serial builds each request and parses its reply; the line carries them. */
export class Client {
  private readonly port = new HandoverPort();
  private readonly modbus = new Modbus(this.port);

  constructor(
    private readonly line: Line,
    private readonly record: (frame: Frame) => void,
  ) {
    this.modbus.open();
  }

  /** A poll is left off the record, for the caller to add if it says anything new. */
  async read(
    block: Block,
    deadlineMs: number,
    { recorded = true } = {},
  ): Promise<{ cells: number[]; exchange: Exchange }> {
    const call = (): Promise<{ data: (number | boolean)[] }> =>
      this.modbus[READS[block.table]](block.start, block.count);
    const { result, exchange } = await this.ask('reading', block, call, deadlineMs, recorded);
    return { cells: result.data.map(Number), exchange };
  }

  async write(block: Block, cells: number[], deadlineMs: number): Promise<void> {
    const { modbus } = this;
    const { table, start, count } = block;
    const call = (): Promise<unknown> => {
      if (table === 'coil')
        return count > 1 ? modbus.writeCoils(start, cells.map(Boolean)) : modbus.writeCoil(start, !!cells[0]);
      return count > 1 ? modbus.writeRegisters(start, cells) : modbus.writeRegister(start, cells[0] ?? 0);
    };
    await this.ask('writing', block, call, deadlineMs, true);
  }

  recordExchange({ sent, earliest, reply, latest }: Exchange): void {
    this.recordBytes('sent', sent, earliest);
    this.recordBytes('received', reply.wire, latest);
  }

  private recordBytes(direction: Frame['direction'], bytes: Buffer, at: number): void {
    const { protocol } = this.line.framing;
    this.record({ kind: 'frame', at, direction, protocol, data: bytes.toString('hex') });
  }

  private async ask<Result>(
    doing: string,
    block: Block,
    call: () => Promise<Result>,
    deadlineMs: number,
    recorded: boolean,
  ): Promise<{ result: Result; exchange: Exchange }> {
    this.modbus.setID(block.station);
    const parsed = call();
    const { request } = this.port;
    let exchange: Exchange | undefined;
    try {
      exchange = await this.line.exchange(request, deadlineMs, (sent, atMs) => {
        if (recorded) this.recordBytes('sent', sent, atMs);
      });
      const { frame, wire } = exchange.reply;
      if (recorded) this.recordBytes('received', wire, exchange.latest);
      // The library checks neither a read's byte count nor what a write's reply repeats.
      const { start } = replyShape(request);
      if (!(frame.readUInt8(1) & EXCEPTION_FLAG) && !frame.subarray(0, start.length).equals(start))
        throw new Error(`the reply ${wire.toString('hex')} does not match the request`);
      this.port.emit('data', frame);
      return { result: await parsed, exchange };
    } catch (error) {
      if (exchange && !recorded) this.recordExchange(exchange);
      const isAddress = exceptionCode(error) === ILLEGAL_ADDRESS;
      const hint = isAddress ? '. Addresses count from 0: register 40001 is holding 0' : '';
      throw new Error(`${doing} ${nameOf(block)}: ${messageOf(error)}${hint}`, { cause: error });
    }
  }
}
