import { type Bits, bitsToHex, hexToBits, reversed } from '../bits.ts';
import { AIR_FORMATS, type AirFormat, BITS_PER_SECOND } from './air-format.ts';
import { type EotDirection, type EotMessage, type MessageGoing, NAMED_CODES } from './message.ts';

/** A whole transmission, preamble included, as hex: 18 bytes from a rear unit and 84 from a front unit. */
export type Frame = string;

const CODES: Readonly<Record<string, Readonly<Record<string, number>>>> = NAMED_CODES;

/** The data and its check bits. */
export function encodeBlock(message: EotMessage): Bits {
  const format = AIR_FORMATS[message.direction];
  const values = new Map(Object.entries(message));
  const data = Object.entries(format.fields)
    .map(([name, width]) => {
      const given: unknown = values.get(name);
      const value = Number(typeof given === 'string' ? CODES[name]?.[given] : given);
      if (!Number.isInteger(value) || value < 0 || value >= 2 ** width)
        throw new RangeError(
          `${name} is ${String(given)}, and must be a whole number from 0 to ${2 ** width - 1}`,
        );
      return reversed(value.toString(2).padStart(width, '0'));
    })
    .join('');
  return data + format.check(data);
}

/** Wraps a block for the air, whether or not its check bits hold. */
export function frameOfBlock(direction: EotDirection, block: Bits): Frame {
  const { preambleBits, sync, copies, trailer } = AIR_FORMATS[direction];
  return bitsToHex(''.padEnd(preambleBits, '01') + sync + block.repeat(copies) + trailer);
}

export function encodeFrame(message: EotMessage): Frame {
  return frameOfBlock(message.direction, encodeBlock(message));
}

export function airTimeMs(frame: Frame): number {
  return (frame.length * 4 * 1000) / BITS_PER_SECOND;
}

/** The fields of a block, with no regard to its check bits. */
export function readFields({ direction, fields }: AirFormat, block: Bits): EotMessage {
  let end = 0;
  const values = Object.entries(fields).map(([name, width]) => {
    const value = parseInt(reversed(block.slice(end, (end += width))), 2);
    const named = Object.entries(CODES[name] ?? {}).find(([, code]) => code === value)?.[0];
    return [name, named ?? (width === 1 ? value === 1 : value)];
  });
  return { direction, ...Object.fromEntries(values) } as EotMessage;
}

/**
 * The message in the bits that follow a sync. One whole copy whose check bits hold is enough. Nothing is
 * corrected or voted on, and good copies that disagree give nothing.
 */
export function decodeBody(format: AirFormat, body: Bits): EotMessage | undefined {
  const { copies, blockBits, dataBits } = format;
  const blocks = Array.from({ length: copies }, (_, copy) =>
    body.slice(copy * blockBits, (copy + 1) * blockBits),
  );
  const [block, rival] = [...new Set(blocks)].filter(
    (bits) => bits.length === blockBits && bits.slice(dataBits) === format.check(bits.slice(0, dataBits)),
  );
  return block === undefined || rival !== undefined ? undefined : readFields(format, block);
}

/** The first good message going in `direction`. A modem may lose some preamble, so the sync can be at any bit. */
export function decodeFrame<Direction extends EotDirection>(
  direction: Direction,
  frame: Frame,
): MessageGoing<Direction> | undefined {
  if (!/^[\da-f]*$/i.test(frame)) return undefined;
  const format = AIR_FORMATS[direction];
  const bits = hexToBits(frame);
  for (let at = bits.indexOf(format.sync); at >= 0; at = bits.indexOf(format.sync, at + 1)) {
    const message = decodeBody(format, bits.slice(at + format.sync.length));
    if (message) return message as MessageGoing<Direction>;
  }
  return undefined;
}
