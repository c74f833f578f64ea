// The framing of ISO 15765-2 on classic frames, with normal addressing and without flow control.

const SINGLE = 0x00;
const FIRST = 0x10;
const CONSECUTIVE = 0x20;
const BYTES_IN_FIRST = 6;
const BYTES_IN_OTHERS = 7;
const MAX_BYTES = 4095;

/** The bytes of each frame, before padding. */
export function splitIsoTp(payload: Buffer): Buffer[] {
  const { length } = payload;
  if (length === 0 || length > MAX_BYTES)
    throw new Error(`ISO-TP carries 1 to ${MAX_BYTES} bytes, not ${length}`);
  if (length <= BYTES_IN_OTHERS) return [Buffer.from([SINGLE | length, ...payload])];
  const frames = [
    Buffer.from([FIRST | (length >> 8), length & 0xff, ...payload.subarray(0, BYTES_IN_FIRST)]),
  ];
  for (let at = BYTES_IN_FIRST; at < length; at += BYTES_IN_OTHERS)
    frames.push(
      Buffer.from([CONSECUTIVE | (frames.length % 16), ...payload.subarray(at, at + BYTES_IN_OTHERS)]),
    );
  return frames;
}

export class IsoTpJoiner {
  private parts: Buffer[] = [];
  private missing = 0;
  /** The link may open in the middle of a transfer. */
  private begun = false;

  /** The payload, once this frame completes it. Throws if a frame was lost, repeated or cut short. */
  add(data: Buffer): Buffer | undefined {
    const [head = 0xff, lowLength = 0] = data;
    const [type, nibble] = [head & 0xf0, head & 0x0f];
    if (type === CONSECUTIVE) {
      if (!this.begun) return undefined;
      if (this.missing === 0 || nibble !== this.parts.length % 16) throw this.abandon('is out of sequence');
      return this.keep(data.subarray(1), BYTES_IN_OTHERS);
    }
    if (this.missing > 0) throw this.abandon('came before the last transfer was complete');
    this.begun = true;
    this.parts = [];
    this.missing = type === SINGLE ? nibble : nibble * 256 + lowLength;
    if (type === SINGLE && nibble > 0 && nibble <= BYTES_IN_OTHERS)
      return this.keep(data.subarray(1), nibble);
    if (type === FIRST && this.missing > BYTES_IN_OTHERS) return this.keep(data.subarray(2), BYTES_IN_FIRST);
    throw this.abandon('starts no transfer');
  }

  private keep(bytes: Buffer, room: number): Buffer | undefined {
    const count = Math.min(room, this.missing);
    if (bytes.length < count) throw this.abandon('is too short');
    this.parts.push(bytes.subarray(0, count));
    this.missing -= count;
    return this.missing === 0 ? Buffer.concat(this.parts) : undefined;
  }

  private abandon(cause: string): Error {
    this.missing = 0;
    return new Error(`an ISO-TP frame ${cause}`);
  }
}
