import type { Checksum } from './checksums.ts';
import { type ByteOrder, inOrder } from './numbers.ts';

/** What the first `used` bytes of a stream turned out to be. With neither payload nor damage, they were padding. */
export interface Cut {
  readonly used: number;
  readonly payload?: Buffer;
  readonly damage?: string;
}

export interface SerialFraming {
  readonly protocol: string;
  /** Whether it finds the next frame after a damaged one. */
  readonly recovers: boolean;
  wrap(payload: Buffer): Buffer;
  /** Undefined until there are enough bytes to tell. */
  cut(held: Buffer): Cut | undefined;
}

const BAD_CHECKSUM = 'its checksum is wrong';

function unsignedBytes(value: number, size: number, order: ByteOrder): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntBE(value, 0, size);
  return inOrder(bytes, order);
}

function sealed(body: Buffer, checksum: Checksum | undefined): Buffer {
  if (!checksum) return body;
  return Buffer.concat([body, unsignedBytes(checksum.of(body), checksum.size, checksum.order)]);
}

function unsealed(bytes: Buffer, checksum: Checksum | undefined): Buffer | undefined {
  const body = bytes.subarray(0, Math.max(0, bytes.length - (checksum?.size ?? 0)));
  return sealed(body, checksum).equals(bytes) ? body : undefined;
}

const [LF, CR] = [0x0a, 0x0d];

/** Lines of text. The checksum follows a `*` in hex and leaves out a leading `$`, as in NMEA 0183. */
export function lineFraming(lineEnd: string, checksum?: Checksum): SerialFraming {
  const suffix = (payload: Buffer): string => {
    if (!checksum) return '';
    const sum = checksum.of(payload.subarray(payload.toString('latin1', 0, 1) === '$' ? 1 : 0));
    return `*${unsignedBytes(sum, checksum.size, 'big').toString('hex').toUpperCase()}`;
  };
  const suffixBytes = checksum ? 1 + 2 * checksum.size : 0;
  return {
    protocol: 'serial-line',
    recovers: true,
    wrap: (payload) => Buffer.concat([payload, Buffer.from(suffix(payload) + lineEnd)]),
    cut(held) {
      const end = held.findIndex((byte) => byte === LF || byte === CR);
      if (end <= 0) return end < 0 ? undefined : { used: 1 };
      const payload = held.subarray(0, Math.max(0, end - suffixBytes));
      const isSound = held.toString('latin1', payload.length, end).toUpperCase() === suffix(payload);
      return isSound ? { used: end + 1, payload } : { used: end + 1, damage: BAD_CHECKSUM };
    },
  };
}

const [END, ESC, ESC_END, ESC_ESC] = [0xc0, 0xdb, 0xdc, 0xdd];

/** RFC 1055, with the checksum inside the frame. serialport's own decoder passes a bad escape as data. */
export function slipFraming(checksum?: Checksum): SerialFraming {
  const escaped = (byte: number): number[] =>
    byte === END ? [ESC, ESC_END] : byte === ESC ? [ESC, ESC_ESC] : [byte];
  return {
    protocol: 'serial-slip',
    recovers: true,
    wrap: (payload) => Buffer.from([END, ...[...sealed(payload, checksum)].flatMap(escaped), END]),
    cut(held) {
      const end = held.indexOf(END);
      if (end <= 0) return end < 0 ? undefined : { used: 1 };
      const used = end + 1;
      const bytes: number[] = [];
      for (let at = 0; at < end; at++) {
        if (held[at] !== ESC) bytes.push(held.readUInt8(at));
        else if (held[++at] === ESC_END) bytes.push(END);
        else if (held[at] === ESC_ESC) bytes.push(ESC);
        else return { used, damage: 'it has a bad SLIP escape' };
      }
      const payload = unsealed(Buffer.from(bytes), checksum);
      return payload ? { used, payload } : { used, damage: BAD_CHECKSUM };
    },
  };
}

export interface LengthHeader {
  readonly start: Buffer;
  readonly size: number;
  readonly order: ByteOrder;
}

/** Start bytes, the payload's length, the payload, then a checksum of the length and the payload. */
export function lengthFraming({ start, size, order }: LengthHeader, checksum?: Checksum): SerialFraming {
  const headerBytes = start.length + size;
  return {
    protocol: 'serial-length',
    recovers: start.length > 0 && checksum !== undefined,
    wrap(payload) {
      if (payload.length >= 256 ** size)
        throw new Error(`a frame of ${payload.length} bytes is too long for a length of ${size} byte`);
      const length = unsignedBytes(payload.length, size, order);
      return Buffer.concat([start, sealed(Buffer.concat([length, payload]), checksum)]);
    },
    cut(held) {
      if (held.length < headerBytes) return undefined;
      const damaged = (damage: string): Cut => {
        const next = held.indexOf(start.subarray(0, 1), 1);
        return { used: next < 0 ? held.length : next, damage };
      };
      if (!held.subarray(0, start.length).equals(start)) return damaged('it lacks the start bytes');
      const length = inOrder(held.subarray(start.length, headerBytes), order).readUIntBE(0, size);
      const used = headerBytes + length + (checksum?.size ?? 0);
      if (held.length < used) return undefined;
      const body = unsealed(held.subarray(start.length, used), checksum);
      return body ? { used, payload: body.subarray(size) } : damaged(BAD_CHECKSUM);
    },
  };
}
