import type { Unit } from '../../signals/units.ts';
import type { Crc } from './crc.ts';

interface Slot {
  readonly name: string;
  /** Bits from the start of the telegram. */
  readonly start: number;
  readonly bits: number;
  readonly lsbFirst: boolean;
}

/** Sync, version or spare bits. A telegram with anything else there is refused. */
interface ConstantField extends Slot {
  readonly kind: 'constant';
  readonly constant: bigint;
}

export interface ChoiceField extends Slot {
  readonly kind: 'choice';
  readonly codes: ReadonlyMap<string, bigint>;
}

/** A count of steps, in two's complement if signed. */
export interface NumberField extends Slot {
  readonly kind: 'number';
  readonly step: number;
  readonly unit?: Unit;
  readonly signed: boolean;
}

interface CrcField extends Slot {
  readonly kind: 'crc';
  readonly crc: Crc;
  /** It covers the bits from this one up to itself. */
  readonly fromBit: number;
}

export type DataField = ChoiceField | NumberField;
export type Field = ConstantField | DataField | CrcField;

/** The layout of one kind of message, in the order in which its fields are sent. */
export interface TelegramFormat {
  readonly path: string;
  readonly fields: readonly Field[];
  readonly bits: number;
}

/** What a telegram says, by field name. Numbers are in feet, miles an hour and per cent. */
export type TelegramValues = Readonly<Record<string, number | string>>;

export function carriesData(field: Field): field is DataField {
  return field.kind === 'choice' || field.kind === 'number';
}
