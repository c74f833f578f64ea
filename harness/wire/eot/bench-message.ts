import type { SignalInfo } from '../../signals/signal.ts';
import type { Value, Values } from '../../signals/value.ts';
import { flipBit } from '../bits.ts';
import { AIR_FORMATS } from './air-format.ts';
import { decodeFrame, encodeBlock, type Frame, frameOfBlock } from './frame.ts';
import type { EotDirection, EotMessage } from './message.ts';

/** A message as a plan sends it. Only its check bits can be spoiled, so that it never names another unit. */
export type BenchMessage<Message extends EotMessage = EotMessage> = Message & {
  readonly wrongCheckBits?: readonly number[];
};

export function checkBitCount(direction: EotDirection): number {
  return AIR_FORMATS[direction].blockBits - AIR_FORMATS[direction].dataBits;
}

export function frameOf(message: BenchMessage): Frame {
  const { direction, wrongCheckBits = [] } = message;
  if (!wrongCheckBits.every((bit) => Number.isInteger(bit) && bit >= 0 && bit < checkBitCount(direction)))
    throw new RangeError(`check bits are numbered from 0 to ${checkBitCount(direction) - 1}`);
  const places = wrongCheckBits.map((bit) => AIR_FORMATS[direction].dataBits + bit);
  return frameOfBlock(direction, places.reduce(flipBit, encodeBlock(message)));
}

/** Fields in the trace and a frame on the wire. Bytes that hold no good message are kept as `unreadable`. */
export function messageCodec(direction: EotDirection): NonNullable<SignalInfo['codec']> {
  return {
    encode: (value) => frameOf({ ...(value as object), direction } as BenchMessage),
    decode: (raw) => ({ ...(decodeFrame(direction, String(raw)) ?? { unreadable: raw }) }),
  };
}

/** Why a bench with these unit traits may not use an id. */
export function unlistedId(id: Value | undefined, { eotId, eotDecoyIds }: Values): string | undefined {
  if (typeof id === 'number' && [eotId, eotDecoyIds].flat().includes(id)) return undefined;
  return `the rig does not list the unit id ${String(id)} as its eotId or among its eotDecoyIds`;
}
