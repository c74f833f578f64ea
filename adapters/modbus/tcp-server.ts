import type { Duplex } from 'node:stream';
import { answer, type Station } from './station.ts';
import { HEADER_BYTES, tcpPacket, tcpPacketSplitter } from './tcp-framing.ts';

/** Answers Modbus TCP on a socket, and hangs up on anything else. */
export function serveModbus(socket: Duplex, stationNumbered: (id: number) => Station | undefined): void {
  const split = tcpPacketSplitter();
  const packetsIn = (bytes: Buffer): Buffer[] => {
    try {
      return split(bytes);
    } catch {
      socket.destroy();
      return [];
    }
  };
  socket.on('data', (bytes: Buffer) => {
    for (const packet of packetsIn(bytes))
      socket.write(tcpPacket(packet.readUInt16BE(0), answer(packet.subarray(HEADER_BYTES), stationNumbered)));
  });
}
