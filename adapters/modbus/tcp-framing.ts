import { CRC_BYTES, type Framing, isRead, type Reply, withCrc } from './framing.ts';

export const HEADER_BYTES = 6;
const MOST_BODY_BYTES = 254;

/** A Modbus TCP packet. Its body runs from the station to the end of the data. */
export function tcpPacket(id: number, body: Buffer): Buffer {
  const packet = Buffer.concat([Buffer.alloc(HEADER_BYTES), body]);
  packet.writeUInt16BE(id, 0);
  packet.writeUInt16BE(body.length, 4);
  return packet;
}

/** Cuts a stream into Modbus TCP packets. Throws at anything else, since there is no way back into step. */
export function tcpPacketSplitter(): (bytes: Buffer) => Buffer[] {
  let held: Buffer = Buffer.alloc(0);
  return (bytes) => {
    held = held.length === 0 ? bytes : Buffer.concat([held, bytes]);
    const packets: Buffer[] = [];
    while (held.length >= HEADER_BYTES) {
      const bodyBytes = held.readUInt16BE(4);
      if (held.readUInt16BE(2) !== 0 || bodyBytes < 2 || bodyBytes > MOST_BODY_BYTES)
        throw new Error(`received ${held.toString('hex', 0, 16)}, which is not Modbus TCP`);
      if (held.length < HEADER_BYTES + bodyBytes) break;
      packets.push(held.subarray(0, HEADER_BYTES + bodyBytes));
      held = held.subarray(HEADER_BYTES + bodyBytes);
    }
    return packets;
  };
}

/** Uses all 16 bits of the transaction id. modbus-serial's own port uses 8, and mismatches late replies. */
export class TcpFraming implements Framing {
  readonly protocol = 'modbus-tcp';
  readonly quietMs = 0;
  private split = tcpPacketSplitter();
  private id = 0;
  private reading = true;
  private unanswered = 0;

  begin(request: Buffer): Buffer {
    this.id = (this.id + 1) & 0xffff;
    this.reading = isRead(request);
    return tcpPacket(this.id, request.subarray(0, -CRC_BYTES));
  }

  receive(bytes: Buffer): Reply | undefined {
    const wire = this.split(bytes).find((packet) => packet.readUInt16BE(0) === this.id);
    if (!wire) return undefined;
    this.unanswered = 0;
    return { wire, frame: withCrc(wire.subarray(HEADER_BYTES)) };
  }

  /** A late write could undo the safe state sent on a new connection, so the old one gets one more chance. */
  abandon(): { reconnect: boolean } {
    return { reconnect: this.reading || ++this.unanswered > 1 };
  }

  reset(): void {
    this.split = tcpPacketSplitter();
    this.unanswered = 0;
  }
}
