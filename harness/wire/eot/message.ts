export const MAX_UNIT_ID = 2 ** 17 - 1;
export const MAX_PSIG = 125;
/** The `chaining` of a message that has no other blocks. */
const ONLY_BLOCK = 3;

export const BATTERY = { 'not-monitored': 0, 'very-weak': 1, weak: 2, good: 3 } as const;
export const MESSAGE_TYPE = { status: 0, arming: 7 } as const;
export const PRESSURE_CODE = { 'no-go': 126, go: 127 } as const;
export const COMMAND = { 'status-request': 0x55, emergency: 0xaa } as const;

interface Addressed {
  readonly chaining: number;
  readonly type: number;
  /** The rear unit's id, whichever way the message goes. */
  readonly unitId: number;
}

export interface RearMessage extends Addressed {
  readonly direction: 'rear-to-front';
  readonly battery: number;
  /** In psig up to `MAX_PSIG`, and a `PRESSURE_CODE` above. */
  readonly pressure: number;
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
  readonly command: number;
}

export type EotMessage = RearMessage | FrontMessage;
export type EotDirection = EotMessage['direction'];

/** The status report of a healthy unit at rest, but for the fields given. */
export function rearMessage(
  fields: Pick<RearMessage, 'unitId' | 'pressure'> & Partial<RearMessage>,
): RearMessage {
  return {
    direction: 'rear-to-front',
    chaining: ONLY_BLOCK,
    battery: BATTERY.good,
    type: MESSAGE_TYPE.status,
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

export function frontMessage(unitId: number, command: keyof typeof COMMAND): FrontMessage {
  return {
    direction: 'front-to-rear',
    chaining: ONLY_BLOCK,
    type: MESSAGE_TYPE.status,
    unitId,
    command: COMMAND[command],
  };
}
