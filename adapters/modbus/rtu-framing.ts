import { crc16Modbus } from '../serial/checksums.ts';
import { begins } from '../serial/slots.ts';
import { ECHOED_BYTES, EXCEPTION_FLAG, type Framing, type Reply, replyShape } from './framing.ts';

const EXCEPTION_BYTES = 5;
const MOST_FRAME_BYTES = 256;
const GAP_CHARACTERS = 3.5;
/** The serial line specification fixes the gap at this above 19200 baud. */
const LEAST_GAP_MS = 1.75;

/** Skips noise and replies to other requests. It goes by content, since USB and TCP do not keep a line's gaps. */
function findReply(held: Buffer, request: Buffer): Buffer | 'damaged' | undefined {
  const station = request.readUInt8(0);
  const shapes = [
    replyShape(request),
    { start: Buffer.of(station, request.readUInt8(1) | EXCEPTION_FLAG), length: EXCEPTION_BYTES },
  ];
  const isOwnReply = shapes[0]?.start.length === ECHOED_BYTES && shapes[0].length === request.length;
  for (let at = held.indexOf(station); at >= 0; at = held.indexOf(station, at + 1)) {
    const rest = held.subarray(at);
    if (!isOwnReply && begins(rest, request))
      throw new Error('the line echoes what we send. Turn off local echo in the RS-485 adapter');
    const shape = shapes.find(({ start }) => begins(rest, start));
    if (!shape) continue;
    if (rest.length < shape.length) return undefined;
    // A frame followed by its own CRC has a CRC of zero.
    if (crc16Modbus(rest.subarray(0, shape.length)) === 0) return rest.subarray(0, shape.length);
    if (rest.length === shape.length && shape === shapes[0]) return 'damaged';
  }
  return undefined;
}

/**
 * An RTU reply does not say which request it answers. So for each shape of reply we count those that may still
 * come late, and pass over that many before we believe one.
 */
export class RtuFraming implements Framing {
  readonly protocol = 'modbus-rtu';
  readonly quietMs: number;
  private held: Buffer = Buffer.alloc(0);
  private request: Buffer | undefined;
  private awaiting = false;
  private passedOver = 0;
  /** By station, then by how the reply begins. */
  private readonly late = new Map<number, Map<string, number>>();

  constructor(byteMs: number) {
    this.quietMs = Math.max(LEAST_GAP_MS, GAP_CHARACTERS * byteMs);
  }

  begin(request: Buffer): Buffer {
    if (request !== this.request) this.passedOver = 0;
    this.request = request;
    this.awaiting = true;
    this.reset();
    return request;
  }

  receive(bytes: Buffer): Reply | 'repeat' | undefined {
    if (!this.request) return undefined;
    this.held = Buffer.concat([this.held.subarray(-MOST_FRAME_BYTES), bytes]);
    const frame = findReply(this.held, this.request);
    if (frame === undefined || (frame === 'damaged' && !this.awaiting)) return undefined;
    const wasAwaited = this.awaiting;
    this.awaiting = false;
    if (frame === 'damaged') return 'repeat';
    this.reset();
    const { counts, key } = this.lateFor(this.request);
    const mayBeLate = counts.get(key) ?? 0;
    if (!wasAwaited) {
      if (mayBeLate > 0) return undefined;
      throw new Error(`the reply ${frame.toString('hex')} came twice, or another master is on the line`);
    }
    if (this.passedOver++ < mayBeLate) return 'repeat';
    // A station answers in order, so nothing older can follow this, but for the repeats of this very request.
    counts.clear();
    if (mayBeLate > 0) counts.set(key, mayBeLate);
    return { frame, wire: frame };
  }

  abandon(): { reconnect: boolean } {
    if (this.request) {
      const { counts, key } = this.lateFor(this.request);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    this.awaiting = false;
    return { reconnect: false };
  }

  reset(): void {
    this.held = Buffer.alloc(0);
  }

  private lateFor(request: Buffer): { counts: Map<string, number>; key: string } {
    const station = request.readUInt8(0);
    const counts = this.late.get(station) ?? new Map<string, number>();
    this.late.set(station, counts);
    return { counts, key: replyShape(request).start.toString('hex') };
  }
}
