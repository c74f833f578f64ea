import { z } from 'zod';
import { parseQuantity, spellingsOf, type Unit } from '../signals/units.ts';

/** Why `text` is not a quantity of `unit`, with the likely fix. */
export function quantityTrouble(text: string, unit: Unit): string {
  if (/^[-+]?[\d.]+$/.test(text)) return `${text} needs its unit. Write "${text} ${unit}"`;
  if (/\d,\d/.test(text))
    return `the comma in "${text}" is ambiguous. Use a decimal point and no thousands separator`;
  return `"${text}" is not a number followed by one of: ${spellingsOf(unit).join(', ')}`;
}

/** A field such as `8 s` or `72 km/h`, read as a number of `unit`. */
export function quantity(
  unit: Unit,
  { min = -Infinity, max = Infinity } = {},
): z.ZodType<number, string | number> {
  return z.union([z.string(), z.number()]).transform((written, context) => {
    const parsed = parseQuantity(String(written));
    if (parsed?.unit !== unit) context.addIssue(quantityTrouble(String(written), unit));
    else if (parsed.value < min) context.addIssue(`${written} is too small. The least is ${min} ${unit}`);
    else if (parsed.value > max) context.addIssue(`${written} is too large. The most is ${max} ${unit}`);
    return parsed?.value ?? z.NEVER;
  });
}

/** A field such as `2 ms` or `1 s`, read as milliseconds. */
export function durationMs({ minMs = 0, maxMs = 86_400_000 } = {}): z.ZodType<number, string | number> {
  return quantity('s', { min: minMs / 1000, max: maxMs / 1000 }).transform(
    (seconds) => Math.round(seconds * 1e6) / 1000,
  );
}

const SWITCH_WORDS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

/** True or false, also as yes, no, on or off. */
export const flag = z.preprocess(
  (written) => (typeof written === 'string' ? (SWITCH_WORDS.get(written.toLowerCase()) ?? written) : written),
  z.boolean(),
);
