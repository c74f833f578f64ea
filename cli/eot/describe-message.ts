import type { Heard } from '../../harness/wire/eot/frame-finder.ts';
import { encodeBlock } from '../../harness/wire/eot/frame.ts';
import type { RearMessage } from '../../harness/wire/eot/message.ts';

export function messageRecord({ seconds, message }: Heard): object {
  const time = Number(seconds.toFixed(4));
  const bits = encodeBlock(message);
  if (message.direction === 'front-to-rear') return { time, ...message, bits };
  const { pressure, ...others } = message;
  const [pressurePsig, pressureCode] = typeof pressure === 'number' ? [pressure, null] : [null, pressure];
  return { time, ...others, pressurePsig, pressureCode, bits };
}

function rearDetails(message: RearMessage): string {
  const { pressure, confirmation } = message;
  const arming = message.type === 'arming';
  return [
    typeof pressure === 'number' ? `${pressure} psig` : pressure,
    message.motion ? 'moving' : 'stopped',
    `marker ${message.markerLight ? 'on' : 'off'}`,
    `battery ${message.battery}`,
    message.markerBatteryWeak && 'marker battery weak',
    !message.valveCircuitGood && 'valve circuit failed',
    arming && (confirmation ? 'arming confirmed' : 'asks to arm'),
    !arming && confirmation && 'reply',
    !arming && message.type !== 'status' && `type ${message.type}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function messageLine({ seconds, message }: Heard): string {
  const details = message.direction === 'rear-to-front' ? rearDetails(message) : `command ${message.command}`;
  return `${seconds.toFixed(3).padStart(9)} s  ${message.direction}  unit ${String(message.unitId).padEnd(6)}  ${details}`;
}
