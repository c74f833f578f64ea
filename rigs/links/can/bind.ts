import { resolve } from 'node:path';
import type { Bound, BoundMessage, BoundPayload } from '../../../adapters/can/binding.ts';
import type { CanBus } from '../../../adapters/can/bus.ts';
import { CanLink } from '../../../adapters/can/can-link.ts';
import type { Database, DbcMessage } from '../../../adapters/can/dbc/database.ts';
import { readDbc } from '../../../adapters/can/dbc/read.ts';
import { CLASSIC_BYTES } from '../../../adapters/can/frame.ts';
import { type InputError, messageOf } from '../../../harness/input/input-error.ts';
import type { Link } from '../../../harness/signals/link.ts';
import { bindMessage } from './bind-message.ts';
import { messageNamed, messageOfPoint } from './find.ts';
import type { CanPoint, CanSetup } from './keys.ts';

function databaseOf(setup: CanSetup): Database {
  try {
    return readDbc(resolve(setup.folder, setup.options.dbc));
  } catch (error) {
    throw setup.error(['dbc'], messageOf(error));
  }
}

function bindPayload(point: CanPoint, message: DbcMessage): BoundPayload {
  const { signal, split } = point.address;
  if (signal !== undefined)
    throw point.error(['signal'], `${point.signal} is bytes, and fills a whole message. Give message alone`);
  if (split && message.bytes !== CLASSIC_BYTES)
    throw point.error(
      ['split'],
      `ISO-TP needs a message of 8 bytes, and ${message.name} has ${message.bytes}`,
    );
  return { name: point.signal, message, isoTp: split !== undefined };
}

/** One node sends a message, and bytes leave no room in it for anything else. */
function refuseSharing(point: CanPoint, other: CanPoint, { name }: DbcMessage): void {
  if (point.direction !== other.direction)
    throw point.error(
      [],
      `${name} also carries the ${other.direction} ${other.signal}. A message goes one way only`,
    );
  if (point.type === 'message' || other.type === 'message')
    throw point.error([], `${name} also carries ${other.signal}, and bytes fill a whole message`);
}

/** The link that a rig's `dbc`, `messages` and signals describe, over any way onto the bus. */
export function canLink(setup: CanSetup, bus: CanBus): Link {
  const database = databaseOf(setup);
  const pointsIn = new Map<DbcMessage, [CanPoint, ...CanPoint[]]>();
  for (const point of setup.points) {
    const message = messageOfPoint(database, point);
    const others = pointsIn.get(message);
    if (others) refuseSharing(point, others[0], message);
    pointsIn.set(message, others ? [...others, point] : [point]);
  }
  for (const name of Object.keys(setup.options.messages)) {
    const complain = (cause: string): InputError => setup.error(['messages', name], cause);
    const [point] = pointsIn.get(messageNamed(database, name, complain)) ?? [];
    if (!point) throw complain(`no signal of this rig is in ${name}, so these keys would do nothing`);
    if (point.type === 'message')
      throw complain(`${name} carries the bytes of ${point.signal}, and takes no keys`);
  }

  const boundAs = (direction: CanPoint['direction']): Bound => {
    const messages: BoundMessage[] = [];
    const payloads: BoundPayload[] = [];
    for (const [message, points] of pointsIn) {
      if (points[0].direction !== direction) continue;
      if (points[0].type === 'message') payloads.push(bindPayload(points[0], message));
      else messages.push(bindMessage(setup, message, points, direction));
    }
    return { messages, payloads };
  };
  const { clock, timeoutMs } = setup;
  return new CanLink(bus, {
    clock,
    timeoutMs,
    database,
    inputs: boundAs('input'),
    outputs: boundAs('output'),
  });
}
