import type { Heard } from '../../harness/wire/eot/frame-finder.ts';
import { encodeBlock } from '../../harness/wire/eot/frame.ts';
import {
  BATTERY,
  COMMAND,
  MAX_PSIG,
  MESSAGE_TYPE,
  PRESSURE_CODE,
  type RearMessage,
} from '../../harness/wire/eot/message.ts';

/** A code that the format does not name is shown as its number. */
function nameOf(names: Readonly<Record<string, number>>, code: number): string {
  return Object.keys(names).find((name) => names[name] === code) ?? String(code);
}

export function messageRecord({ seconds, message }: Heard): object {
  const { direction, unitId, chaining } = message;
  const time = Number(seconds.toFixed(4));
  const head = { time, direction, unitId, type: nameOf(MESSAGE_TYPE, message.type) };
  const tail = { chaining, bits: encodeBlock(message) };
  if (message.direction === 'front-to-rear')
    return { ...head, command: nameOf(COMMAND, message.command), ...tail };
  const { pressure } = message;
  return {
    ...head,
    pressurePsig: pressure <= MAX_PSIG ? pressure : null,
    pressureCode: pressure <= MAX_PSIG ? null : nameOf(PRESSURE_CODE, pressure),
    motion: message.motion,
    markerLight: message.markerLight,
    markerBatteryWeak: message.markerBatteryWeak,
    battery: nameOf(BATTERY, message.battery),
    valveCircuitGood: message.valveCircuitGood,
    confirmation: message.confirmation,
    turbine: message.turbine,
    discretionary: message.discretionary,
    ...tail,
  };
}

function rearDetails(message: RearMessage): string {
  const { pressure, confirmation } = message;
  const arming = message.type === MESSAGE_TYPE.arming;
  return [
    pressure <= MAX_PSIG ? `${pressure} psig` : nameOf(PRESSURE_CODE, pressure),
    message.motion ? 'moving' : 'stopped',
    `marker ${message.markerLight ? 'on' : 'off'}`,
    `battery ${nameOf(BATTERY, message.battery)}`,
    message.markerBatteryWeak && 'marker battery weak',
    !message.valveCircuitGood && 'valve circuit failed',
    arming && (confirmation ? 'arming confirmed' : 'asks to arm'),
    !arming && confirmation && 'reply',
    !arming && message.type !== MESSAGE_TYPE.status && `type ${message.type}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function messageLine({ seconds, message }: Heard): string {
  const details =
    message.direction === 'rear-to-front'
      ? rearDetails(message)
      : `command ${nameOf(COMMAND, message.command)}`;
  return `${seconds.toFixed(3).padStart(9)} s  ${message.direction}  unit ${String(message.unitId).padEnd(6)}  ${details}`;
}
