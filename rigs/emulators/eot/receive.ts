import { hexToBits } from '../../../harness/wire/bits.ts';
import { AIR_FORMATS } from '../../../harness/wire/eot/air-format.ts';
import { decodeFrame, type Frame, readFields } from '../../../harness/wire/eot/frame.ts';
import type { EotDirection, MessageGoing } from '../../../harness/wire/eot/message.ts';

interface Filter {
  readonly unitId: number;
  readonly comparedIdBits: number;
  readonly checksBits: boolean;
}

function readUnchecked(direction: EotDirection, frame: Frame): unknown {
  const format = AIR_FORMATS[direction];
  return readFields(format, hexToBits(frame).slice(format.preambleBits + format.sync.length));
}

/** The message in a frame, if a unit with this filter takes it as meant for itself. */
export function receive<Direction extends EotDirection>(
  direction: Direction,
  frame: Frame,
  { unitId, comparedIdBits, checksBits }: Filter,
): MessageGoing<Direction> | undefined {
  const message = checksBits
    ? decodeFrame(direction, frame)
    : (readUnchecked(direction, frame) as MessageGoing<Direction>);
  return message && (message.unitId ^ unitId) % 2 ** comparedIdBits === 0 ? message : undefined;
}
