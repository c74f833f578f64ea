function reflectedCrc(polynomial: number, start: number, finalXor: number): (bytes: Uint8Array) => number {
  return (bytes) => {
    let crc = start;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1;
    }
    return (crc ^ finalXor) >>> 0;
  };
}

export const crc16Modbus = reflectedCrc(0xa001, 0xffff, 0);
