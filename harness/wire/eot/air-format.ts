import type { Bits } from '../bits.ts';
import { checkBits } from './check-bits.ts';
import type { EotDirection, FrontMessage, RearMessage } from './message.ts';

export const BITS_PER_SECOND = 1200;
export const ONE_HZ = 1200;
export const ZERO_HZ = 1800;

/** One direction's transmission: preamble, sync, copies of one block of data and check bits, trailer. */
export interface AirFormat {
  readonly direction: EotDirection;
  readonly preambleBits: number;
  readonly sync: Bits;
  /** Each field's width, in the order sent. A field of one bit is a boolean. */
  readonly fields: Readonly<Record<string, number>>;
  readonly dataBits: number;
  readonly blockBits: number;
  readonly copies: number;
  readonly trailer: Bits;
  /** What follows `data` in its block. */
  check(data: Bits): Bits;
}

type Widths<Message> = Record<Exclude<keyof Message, 'direction'>, number>;

const REAR_TO_FRONT: AirFormat = {
  direction: 'rear-to-front',
  preambleBits: 69,
  sync: '11100010010',
  fields: {
    chaining: 2,
    battery: 2,
    type: 3,
    unitId: 17,
    pressure: 7,
    discretionary: 8,
    valveCircuitGood: 1,
    confirmation: 1,
    turbine: 1,
    motion: 1,
    markerBatteryWeak: 1,
    markerLight: 1,
  } satisfies Widths<RearMessage>,
  dataBits: 45,
  blockBits: 63,
  copies: 1,
  trailer: '1',
  check: (data) => checkBits(data, 0x79a0fn, 0x2b770n),
};

const FRONT_TO_REAR: AirFormat = {
  direction: 'front-to-rear',
  preambleBits: 456,
  sync: '100011110001000100101001',
  fields: { chaining: 2, type: 3, unitId: 17, command: 8 } satisfies Widths<FrontMessage>,
  dataBits: 30,
  blockBits: 64,
  copies: 3,
  trailer: '',
  check(data) {
    const check = checkBits(data, 0x39b5c2cfbn);
    const ones = (data + check).replaceAll('0', '').length;
    return check + (ones % 2 === 0 ? '1' : '0');
  },
};

export const AIR_FORMATS: Readonly<Record<EotDirection, AirFormat>> = {
  'rear-to-front': REAR_TO_FRONT,
  'front-to-rear': FRONT_TO_REAR,
};
