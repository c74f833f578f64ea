export const MAX_UNIT_ID = 2 ** 17 - 1;
export const MAX_PSIG = 125;
/** The `chaining` of a message that has no other blocks. */
const ONLY_BLOCK = 3;

export const NAMED_CODES = {
  battery: { 'not-monitored': 0, 'very-weak': 1, weak: 2, good: 3 },
  type: { status: 0, arming: 7 },
  pressure: { 'no-go': 126, go: 127 },
  command: { 'status-request': 0x55, emergency: 0xaa },
} as const;

/** A field's value by its name, or as a number where the format gives it none. */
export type Coded<Field extends keyof typeof NAMED_CODES> = keyof (typeof NAMED_CODES)[Field] | number;

interface Addressed {
  readonly chaining: number;
  readonly type: Coded<'type'>;
  /** The rear unit's id, whichever way the message goes. */
  readonly unitId: number;
}

export interface RearMessage extends Addressed {
  readonly direction: 'rear-to-front';
  readonly battery: Coded<'battery'>;
  /** A number is in psig. */
  readonly pressure: Coded<'pressure'>;
  readonly discretionary: number;
  readonly valveCircuitGood: boolean;
  /** Marks a reply to the front unit. */
  readonly confirmation: boolean;
  readonly turbine: boolean;
  readonly motion: boolean;
  readonly markerBatteryWeak: boolean;
  readonly markerLight: boolean;
}

export interface FrontMessage extends Addressed {
  readonly direction: 'front-to-rear';
  readonly command: Coded<'command'>;
}

export type EotMessage = RearMessage | FrontMessage;
export type EotDirection = EotMessage['direction'];
export type MessageGoing<Direction extends EotDirection> = Extract<EotMessage, { direction: Direction }>;

/** The status report of a healthy unit at rest, but for the fields given. */
export function rearMessage(
  fields: Pick<RearMessage, 'unitId' | 'pressure'> & Partial<RearMessage>,
): RearMessage {
  return {
    direction: 'rear-to-front',
    chaining: ONLY_BLOCK,
    battery: 'good',
    type: 'status',
    discretionary: 0,
    valveCircuitGood: true,
    confirmation: false,
    turbine: false,
    motion: false,
    markerBatteryWeak: false,
    markerLight: false,
    ...fields,
  };
}

export function frontMessage(unitId: number, command: Coded<'command'>): FrontMessage {
  return {
    direction: 'front-to-rear',
    chaining: ONLY_BLOCK,
    type: 'status',
    unitId,
    command,
  };
}
