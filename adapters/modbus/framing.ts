import { crc16Modbus } from '../serial/checksums.ts';

export interface Reply {
  /** In RTU form, which is what modbus-serial reads. */
  readonly frame: Buffer;
  /** As it came. */
  readonly wire: Buffer;
}

/** Puts requests on a byte stream and finds their replies, one at a time. */
export interface Framing {
  readonly protocol: string;
  /** The silence that must come before a request. */
  readonly quietMs: number;
  /** The bytes to send for a request in RTU form. */
  begin(request: Buffer): Buffer;
  /** The reply once it is whole, or `repeat` to ask again. Throws if the stream can no longer be trusted. */
  receive(bytes: Buffer): Reply | 'repeat' | undefined;
  /** The request got no reply. Says whether to drop the connection. */
  abandon(): { readonly reconnect: boolean };
  /** A new connection begins. */
  reset(): void;
}

export const CRC_BYTES = 2;
export const EXCEPTION_FLAG = 0x80;
/** Station, function, address, and value or count: what the reply to a write repeats. */
export const ECHOED_BYTES = 6;

export function isRead(request: Buffer): boolean {
  return request.readUInt8(1) <= 4;
}

export function withCrc(body: Buffer): Buffer {
  const crc = crc16Modbus(body);
  return Buffer.concat([body, Buffer.of(crc & 0xff, crc >> 8)]);
}

/** How the reply to `request` must begin, and its length with the CRC. */
export function replyShape(request: Buffer): { readonly start: Buffer; readonly length: number } {
  if (!isRead(request)) return { start: request.subarray(0, ECHOED_BYTES), length: ECHOED_BYTES + CRC_BYTES };
  const [station, code, count] = [request.readUInt8(0), request.readUInt8(1), request.readUInt16BE(4)];
  const dataBytes = code <= 2 ? Math.ceil(count / 8) : count * 2;
  return { start: Buffer.of(station, code, dataBytes), length: 3 + dataBytes + CRC_BYTES };
}
