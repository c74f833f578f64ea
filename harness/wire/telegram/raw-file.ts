import { z } from 'zod';
import type { YamlFile } from '../../input/yaml-file.ts';
import { plainHex } from './plain-hex.ts';

const MAX_BYTES = 512;

const hexText = z.union([z.string(), z.number()]);
const rawSchema = z.record(
  z.string().regex(/^\d+$/, 'a key here is the number of a transponder set'),
  z.strictObject({ a: hexText, b: hexText }),
);

/** The hex of transponders A and B, by the number of their set. It is sent as it stands, and never decoded. */
export type RawTelegrams = ReadonlyMap<number, { readonly a: string; readonly b: string }>;

export function parseRawTelegrams(file: YamlFile): RawTelegrams {
  const hexAt = (set: string, transponder: string): string => {
    // From the text, because YAML takes 0012 and 12e4 for numbers.
    const typed = file.asTyped([Number(set), transponder]) ?? file.asTyped([set, transponder]);
    const hex = plainHex(typed ?? '');
    if (hex === undefined) throw file.error([set, transponder], 'write whole bytes in hex, such as 1acf04');
    if (hex.length > 2 * MAX_BYTES) throw file.error([set, transponder], `the most is ${MAX_BYTES} bytes`);
    return hex;
  };
  return new Map(
    Object.keys(file.parse(rawSchema)).map((set) => [
      Number(set),
      { a: hexAt(set, 'a'), b: hexAt(set, 'b') },
    ]),
  );
}
