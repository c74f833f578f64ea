import type { Database, DbcMessage, DbcSignal } from '../../../adapters/can/dbc/database.ts';
import type { InputError } from '../../../harness/input/input-error.ts';
import { suggest } from '../../../harness/input/suggest.ts';
import type { CanPoint } from './keys.ts';

type Complain = (cause: string) => InputError;

function namesOf(items: readonly { name: string }[]): string[] {
  return items.map(({ name }) => name);
}

export function messageNamed({ path, messages }: Database, name: string, complain: Complain): DbcMessage {
  const [message, twin] = messages.filter((each) => each.name === name);
  if (!message) throw complain(`${path} has no message "${name}". ${suggest(name, namesOf(messages))}`);
  if (twin) throw complain(`${path} defines ${name} twice, on lines ${message.line} and ${twin.line}`);
  if (message.trouble) throw complain(message.trouble);
  return message;
}

export function signalNamed(message: DbcMessage, name: string, complain: Complain): DbcSignal {
  const signal = message.signals.find((each) => each.name === name);
  if (signal) return signal;
  throw complain(`${message.name} has no signal "${name}". ${suggest(name, namesOf(message.signals))}`);
}

/** The message that a point names, or else the only one that has its signal. */
export function messageOfPoint(database: Database, point: CanPoint): DbcMessage {
  const { message, signal } = point.address;
  if (message !== undefined)
    return messageNamed(database, message, (cause) => point.error(['message'], cause));
  if (signal === undefined)
    throw point.error(
      [],
      `say where this is in the DBC: add ${point.type === 'message' ? 'message' : 'signal'}`,
    );

  const complain: Complain = (cause) => point.error(['signal'], cause);
  const holders = namesOf(database.messages.filter(({ signals }) => namesOf(signals).includes(signal)));
  if (holders.length > 1)
    throw complain(`several messages have a ${signal}. Add message. ${suggest('', holders)}`);
  if (holders[0] !== undefined) return messageNamed(database, holders[0], complain);
  const known = database.messages.flatMap(({ signals }) => namesOf(signals));
  throw complain(`${database.path} has no signal "${signal}". ${suggest(signal, known)}`);
}
