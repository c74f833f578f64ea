import type { Value, Values } from '../../harness/signals/value.ts';
import type { BoundPayload } from './binding.ts';
import { frameOf, frameTrouble } from './codec.ts';
import type { CanFrame } from './frame.ts';
import { IsoTpJoiner, splitIsoTp } from './iso-tp.ts';

/** The frames that carry one value of a `message` signal. */
export function payloadFrames({ message, isoTp }: BoundPayload, value: Value): CanFrame[] {
  if (typeof value !== 'string' || !/^(?:[\da-f]{2})*$/i.test(value))
    throw new Error(`${JSON.stringify(value)} is not bytes in hex`);
  const bytes = Buffer.from(value, 'hex');
  if (isoTp) return splitIsoTp(bytes).map((part) => frameOf(message, part));
  if (bytes.length === message.bytes) return [frameOf(message, bytes)];
  throw new Error(
    `${bytes.length} bytes do not match the ${message.bytes} of ${message.name}. Change the DBC, or add "split: iso-tp"`,
  );
}

/** Gives the value of a `message` signal when its last frame comes. Throws for a frame that cannot be trusted. */
export function payloadReader({ name, message, isoTp }: BoundPayload): (frame: CanFrame) => Values {
  const joiner = new IsoTpJoiner();
  return (frame) => {
    const trouble = isoTp ? undefined : frameTrouble(message, frame);
    if (trouble) throw new Error(trouble);
    const bytes = isoTp ? joiner.add(frame.data) : frame.data.subarray(0, message.bytes);
    return bytes ? { [name]: bytes.toString('hex') } : {};
  };
}
