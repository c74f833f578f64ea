import type { ByteOrder } from './numbers.ts';

type Sum = (bytes: Uint8Array) => number;

export interface Checksum {
  readonly size: number;
  readonly order: ByteOrder;
  readonly of: Sum;
}

function reflectedCrc(polynomial: number, start: number, finalXor: number): Sum {
  return (bytes) => {
    let crc = start;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1;
    }
    return (crc ^ finalXor) >>> 0;
  };
}

function ccittCrc(start: number): Sum {
  return (bytes) => {
    let crc = start;
    for (const byte of bytes) {
      crc ^= byte << 8;
      for (let bit = 0; bit < 8; bit++) crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff;
    }
    return crc;
  };
}

const sum8: Sum = (bytes) => bytes.reduce((sum, byte) => (sum + byte) & 0xff, 0);
export const crc16Modbus = reflectedCrc(0xa001, 0xffff, 0);

/** Each with the byte order in which it is usually sent. */
export const CHECKSUMS = {
  xor8: { size: 1, order: 'big', of: (bytes) => bytes.reduce((sum, byte) => sum ^ byte, 0) },
  sum8: { size: 1, order: 'big', of: sum8 },
  lrc8: { size: 1, order: 'big', of: (bytes) => -sum8(bytes) & 0xff },
  'crc16-modbus': { size: 2, order: 'little', of: crc16Modbus },
  'crc16-x25': { size: 2, order: 'little', of: reflectedCrc(0x8408, 0xffff, 0xffff) },
  'crc16-xmodem': { size: 2, order: 'big', of: ccittCrc(0) },
  'crc16-ccitt-false': { size: 2, order: 'big', of: ccittCrc(0xffff) },
  crc32: { size: 4, order: 'little', of: reflectedCrc(0xedb88320, 0xffffffff, 0xffffffff) },
} as const satisfies Record<string, Checksum>;
