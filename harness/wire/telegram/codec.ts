import { InputError } from '../../input/input-error.ts';
import { suggest } from '../../input/suggest.ts';
import { type Bits, bitsOf, bitsToHex, hexToBits, reversed } from '../bits.ts';
import { crcOf } from './crc.ts';
import {
  carriesData,
  type DataField,
  type Field,
  type NumberField,
  type TelegramFormat,
  type TelegramValues,
} from './format.ts';
import { plainHex } from './plain-hex.ts';

/** How far from a whole number of steps floating point alone can leave a value. */
export const STEP_DUST = 1e-6;

type Decoded =
  { readonly values: TelegramValues } | { readonly values?: undefined; readonly refusal: string };

function sizeOf(field: NumberField, steps: number): number {
  return Number((steps * field.step).toPrecision(15));
}

function codeOfNumber(field: NumberField, value: number | string): bigint {
  const shown = (size: number): string => (field.unit ? `${size} ${field.unit}` : String(size));
  if (typeof value !== 'number') throw new InputError(`${field.name}: "${value}" is not a number`);
  const steps = Math.round(value / field.step);
  const least = field.signed ? -(2 ** (field.bits - 1)) : 0;
  const most = least + 2 ** field.bits - 1;
  if (!(steps >= least && steps <= most)) {
    const range = `${sizeOf(field, least)} to ${shown(sizeOf(field, most))}`;
    throw new InputError(
      `${field.name}: ${shown(value)} does not fit its ${field.bits} bits, which hold ${range}`,
    );
  }
  if (Math.abs(value - sizeOf(field, steps)) > STEP_DUST * field.step)
    throw new InputError(`${field.name}: ${shown(value)} is not a multiple of ${shown(field.step)}`);
  return BigInt(steps);
}

function codeOf(field: DataField, values: TelegramValues): bigint {
  const value = Object.hasOwn(values, field.name) ? values[field.name] : undefined;
  if (value === undefined) throw new InputError(`${field.name}: this field has no value`);
  if (field.kind === 'number') return codeOfNumber(field, value);
  const code = field.codes.get(String(value));
  if (code !== undefined) return code;
  throw new InputError(
    `${field.name}: "${value}" has no code. ${suggest(String(value), [...field.codes.keys()])}`,
  );
}

function inSendingOrder(field: Field, bits: Bits): Bits {
  return field.lsbFirst ? reversed(bits) : bits;
}

/** The telegram as hex. A value that is missing, unknown or does not fit exactly is refused by name. */
export function encodeTelegram(format: TelegramFormat, values: TelegramValues): string {
  const names = format.fields.filter(carriesData).map(({ name }) => name);
  const stray = Object.keys(values).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new InputError(`${stray}: no field takes this value. ${suggest(stray, names)}`);
  let bits: Bits = '';
  for (const field of format.fields) {
    let code: bigint;
    if (field.kind === 'constant') code = field.constant;
    else if (field.kind === 'crc') code = crcOf(bits.slice(field.fromBit), field.crc);
    else code = codeOf(field, values);
    bits += inSendingOrder(field, bitsOf(code, field.bits));
  }
  return bitsToHex(bits);
}

/** A bad telegram is an everyday event on a railway, so it gives a refusal and does not throw. */
export function decodeTelegram(format: TelegramFormat, text: string): Decoded {
  const hex = plainHex(text);
  const bytes = Math.ceil(format.bits / 8);
  if (hex === undefined) return { refusal: 'it is not whole bytes in hex' };
  if (hex.length !== bytes * 2)
    return { refusal: `it has ${hex.length / 2} bytes, and the format has ${bytes}` };
  const bits = hexToBits(hex);
  if (bits.includes('1', format.bits)) return { refusal: 'the bits that fill its last byte are not zero' };
  const read = (field: Field): bigint =>
    BigInt(`0b${inSendingOrder(field, bits.slice(field.start, field.start + field.bits))}`);

  for (const field of format.fields) {
    if (carriesData(field)) continue;
    const due =
      field.kind === 'crc' ? crcOf(bits.slice(field.fromBit, field.start), field.crc) : field.constant;
    if (read(field) !== due)
      return {
        refusal: `${field.name} is 0x${read(field).toString(16)}, and should be 0x${due.toString(16)}`,
      };
  }
  const values: Record<string, number | string> = {};
  for (const field of format.fields.filter(carriesData)) {
    const code = read(field);
    const value =
      field.kind === 'number'
        ? sizeOf(field, Number(field.signed ? BigInt.asIntN(field.bits, code) : code))
        : [...field.codes].find(([, known]) => known === code)?.[0];
    if (value === undefined) return { refusal: `${field.name} has the unused code ${code}` };
    values[field.name] = value;
  }
  return { values };
}
