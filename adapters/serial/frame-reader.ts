import type { Window } from '../../harness/signals/window.ts';
import type { Chunk } from './byte-stream.ts';
import type { Cut, SerialFraming } from './framings.ts';

/** Room for 64 KiB of payload written as hex, or escaped throughout. */
export const MOST_FRAME_BYTES = 140_000;

export interface Arrival extends Window, Omit<Cut, 'used'> {
  readonly wire: Buffer;
}

/** Puts frames together from chunks. A frame's window runs from its first chunk's start to its last chunk's end. */
export function frameReader(framing: SerialFraming): (chunk: Chunk) => Arrival[] {
  let held: Buffer = Buffer.alloc(0);
  let earliest = 0;
  const cutNext = (): Cut | undefined =>
    framing.cut(held) ??
    (held.length > MOST_FRAME_BYTES
      ? { used: held.length, damage: `it has no end within ${MOST_FRAME_BYTES} bytes` }
      : undefined);
  return (chunk) => {
    const arrivals: Arrival[] = [];
    held = Buffer.concat([held, chunk.bytes]);
    for (;;) {
      if (held.length <= chunk.bytes.length) earliest = chunk.earliest;
      const cut = cutNext();
      if (!cut) return arrivals;
      const { used, payload, damage } = cut;
      if (payload ?? damage)
        arrivals.push({ wire: held.subarray(0, used), payload, damage, earliest, latest: chunk.latest });
      held = held.subarray(used);
    }
  };
}
