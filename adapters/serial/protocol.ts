import type { Values } from '../../harness/signals/value.ts';
import type { SerialFraming } from './framings.ts';
import { begins, type Coding, type Slot } from './slots.ts';

/** All that a rig says about the frames on a serial link. */
export interface SerialProtocol {
  readonly framing: SerialFraming;
  readonly coding: Coding;
  readonly hasChecksum: boolean;
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
  /** Whether the equipment sends its levels over and over, or each time one changes. */
  readonly reports: 'cyclic' | 'changes';
  /** How a frame begins that shows the equipment to be alive, and answers a ping. */
  readonly alive?: Buffer;
  readonly ping?: Buffer;
  readonly pollMs: number;
  /** How the frame begins with which the equipment confirms each one that we send. */
  readonly ack?: Buffer;
}

/** The values that a payload holds for `slots`. */
export function decodePayload({ coding }: SerialProtocol, slots: readonly Slot[], payload: Buffer): Values {
  return Object.fromEntries(
    slots
      .filter(({ prefix }) => begins(payload, prefix))
      .map((slot) => [slot.signal, coding.decode(slot, payload.subarray(slot.prefix.length))]),
  );
}

/** A frame for each value. */
export function encodeFrames(protocol: SerialProtocol, slots: readonly Slot[], values: Values): Buffer[] {
  return Object.entries(values).map(([signal, value]) => {
    const slot = slots.find((one) => one.signal === signal);
    if (!slot) throw new Error(`${signal} is not an output of this link`);
    return protocol.framing.wrap(Buffer.concat([slot.prefix, protocol.coding.encode(slot, value)]));
  });
}
