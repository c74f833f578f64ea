import { z } from 'zod';
import { flag } from '../../input/fields.ts';
import type { Path } from '../../input/schema-trouble.ts';
import { suggest } from '../../input/suggest.ts';
import type { YamlFile } from '../../input/yaml-file.ts';
import { parseQuantity } from '../../signals/units.ts';
import { carriesData, type Field, type TelegramFormat } from './format.ts';

/** The folder of the formats that we ship, from the package's root. */
export const SHIPPED_FORMATS = 'harness/wire/telegram/formats';

const MAX_TELEGRAM_BITS = 4096;
const MAX_FIELD_BITS = 128;
const MAX_NUMBER_BITS = 40;

const textOrNumber = z.union([z.string(), z.number()]);
const fieldSchema = z.strictObject({
  name: z.string().regex(/^[A-Za-z][\w.-]*$/, 'start with a letter, and use only letters, digits, - _ and .'),
  bits: z.int().min(1).max(MAX_FIELD_BITS),
  lsbFirst: flag.default(false),
  constant: textOrNumber.optional(),
  values: z.record(z.string(), textOrNumber).optional(),
  step: textOrNumber.optional(),
  signed: flag.optional(),
  crc: z
    .strictObject({
      polynomial: textOrNumber,
      init: textOrNumber.optional(),
      xorOut: textOrNumber.optional(),
      reflectIn: flag.default(false),
      reflectOut: flag.default(false),
      from: z.string().optional(),
    })
    .optional(),
});
const formatSchema = z.strictObject({ fields: z.array(fieldSchema).min(1) });

function endOf(fields: readonly Field[]): number {
  const last = fields.at(-1);
  return last ? last.start + last.bits : 0;
}

function readField(file: YamlFile, written: z.output<typeof fieldSchema>, earlier: readonly Field[]): Field {
  const { name, bits, lsbFirst, constant, values, step, signed, crc } = written;
  const slot = { name, bits, lsbFirst, start: endOf(earlier) };
  const error = (key: Path, cause: string): Error => file.error(['fields', earlier.length, ...key], cause);
  // From the text, because YAML would round a number of more than 53 bits.
  const pattern = (...key: Path): bigint => {
    const text = file.asTyped(['fields', earlier.length, ...key]) ?? '';
    if (!/^(0|[1-9]\d*|0x[\da-f]+|0b[01]+)$/i.test(text))
      throw error(key, `write "${text}" as a whole number, such as 26, 0x1A or 0b11010`);
    if (BigInt(text) >> BigInt(bits)) throw error(key, `${text} does not fit ${bits} bits`);
    return BigInt(text);
  };

  if (earlier.some((field) => field.name === name)) throw error(['name'], `there is already a field ${name}`);
  if (slot.start + bits > MAX_TELEGRAM_BITS)
    throw error([], `the telegram is longer than the limit of ${MAX_TELEGRAM_BITS} bits`);
  if ([constant, values, crc, step ?? signed].filter((key) => key !== undefined).length > 1)
    throw error([], 'give only one of constant, values, crc, and step or signed');

  if (constant !== undefined) return { ...slot, kind: 'constant', constant: pattern('constant') };
  if (values) {
    const codes = new Map(Object.keys(values).map((word) => [word, pattern('values', word)]));
    if (codes.size === 0 || new Set(codes.values()).size < codes.size)
      throw error(['values'], 'give one or more names, each with a code of its own');
    return { ...slot, kind: 'choice', codes };
  }
  if (crc) {
    const first = earlier.find((field) => field.name === (crc.from ?? field.name));
    const names = earlier.map((field) => field.name);
    if (!first) throw error(['crc', 'from'], `name an earlier field. ${suggest(crc.from ?? '', names)}`);
    if (crc.reflectIn && (slot.start - first.start) % 8 !== 0)
      throw error(
        ['crc', 'reflectIn'],
        `needs whole bytes, and ${slot.start - first.start} bits are covered`,
      );
    const polynomial = pattern('crc', 'polynomial');
    if (polynomial % 2n === 0n)
      throw error(['crc', 'polynomial'], 'its lowest bit must be 1. Give the normal form, not the reversed');
    const init = crc.init === undefined ? 0n : pattern('crc', 'init');
    const xorOut = crc.xorOut === undefined ? 0n : pattern('crc', 'xorOut');
    return {
      ...slot,
      kind: 'crc',
      fromBit: first.start,
      crc: { ...crc, width: bits, polynomial, init, xorOut },
    };
  }
  const size = typeof step === 'string' ? parseQuantity(step) : { value: step ?? 1, unit: undefined };
  if (!size || size.value < 1e-6)
    throw error(['step'], 'give a size above zero, such as 10 ft, 5 mph or 0.1 %');
  if (bits > MAX_NUMBER_BITS) throw error(['bits'], `a number has ${MAX_NUMBER_BITS} bits at most`);
  return { ...slot, kind: 'number', step: size.value, unit: size.unit, signed: signed ?? false };
}

export function parseTelegramFormat(file: YamlFile): TelegramFormat {
  const fields: Field[] = [];
  for (const written of file.parse(formatSchema).fields) fields.push(readField(file, written, fields));
  fields.forEach((field, index) => {
    const covers = (other: Field): boolean =>
      other.kind === 'crc' && other.fromBit <= field.start && field.start < other.start;
    if (carriesData(field) && !fields.some(covers))
      throw file.error(
        ['fields', index],
        `no crc field covers ${field.name}, so an error in it would go unseen`,
      );
  });
  return { path: file.path, fields, bits: endOf(fields) };
}
