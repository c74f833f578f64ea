import { type BoundMessage, counterRange, pageOf } from '../../../adapters/can/binding.ts';
import type { DbcMessage, DbcSignal } from '../../../adapters/can/dbc/database.ts';
import { checkedRaw } from '../../../adapters/can/values.ts';
import { type InputError, messageOf } from '../../../harness/input/input-error.ts';
import type { Path } from '../../../harness/input/schema-trouble.ts';
import type { Direction } from '../../../harness/signals/signal.ts';
import { codingFor } from './coding.ts';
import { signalNamed } from './find.ts';
import type { CanPoint, CanSetup } from './keys.ts';

const MAX_COUNTER_BITS = 32;
/** A frame may be late by half its cycle, or by this share of the link's timeout if that is more. Our default. */
const JITTER_SHARE_OF_TIMEOUT = 1 / 5;

type Complain = (key: Path, cause: string) => InputError;

function signalOf(point: CanPoint, message: DbcMessage): DbcSignal {
  const { signal, split } = point.address;
  if (split) throw point.error(['split'], `only bytes can be split, and ${point.signal} is a ${point.type}`);
  if (signal === undefined) throw point.error([], `say which signal of ${message.name} this is: add signal`);
  return signalNamed(message, signal, (cause) => point.error(['signal'], cause));
}

function counterNamed(message: DbcMessage, name: string, complain: Complain): DbcSignal {
  const counter = signalNamed(message, name, (cause) => complain(['counter'], cause));
  if (counter.multiplexing || counter.encoding === 'float' || counter.bits > MAX_COUNTER_BITS)
    throw complain(
      ['counter'],
      `a counter is a whole number of up to ${MAX_COUNTER_BITS} bits that is in every frame`,
    );
  return counter;
}

function fixedRaws(
  message: DbcMessage,
  fixed: Record<string, number>,
  complain: Complain,
): Map<DbcSignal, number> {
  return new Map(
    Object.entries(fixed).map(([name, physical]) => {
      const signal = signalNamed(message, name, (cause) => complain(['fixed', name], cause));
      try {
        return [signal, checkedRaw(signal, physical)];
      } catch (error) {
        throw complain(['fixed', name], messageOf(error));
      }
    }),
  );
}

/** Of two things that set the same bits, one would silently never reach the unit. */
function refuseTwoSetters(
  { signals, counter, fixed }: BoundMessage,
  points: readonly CanPoint[],
  complain: Complain,
): void {
  const roles = new Map<DbcSignal, string>(
    signals.flatMap(({ name, signal }) =>
      pageOf(signal).map(([by]) => [by, `the multiplexer of ${name}`] as const),
    ),
  );
  const claim = (signal: DbcSignal, role: string, refuse: (cause: string) => unknown): void => {
    if (roles.has(signal)) throw refuse(`${signal.name} is already ${roles.get(signal)}`);
    roles.set(signal, role);
  };
  if (counter) claim(counter, 'the counter', (cause) => complain(['counter'], cause));
  for (const signal of fixed.keys())
    claim(signal, 'fixed', (cause) => complain(['fixed', signal.name], cause));
  signals.forEach(({ name, signal }, index) =>
    claim(signal, `set by ${name}`, (cause) => points[index]?.error(['signal'], cause)),
  );
}

/** `counter` is one that we check. It shows every loss short of a whole turn, so lateness alone is no loss. */
function usualGapMs(cycleMs: number | undefined, timeoutMs: number, counter: DbcSignal | undefined): number {
  if (cycleMs === undefined) return Infinity;
  const lateMs = Math.max(cycleMs / 2, timeoutMs * JITTER_SHARE_OF_TIMEOUT);
  return Math.max(cycleMs + lateMs, counter ? counterRange(counter).count * cycleMs : 0);
}

export function bindMessage(
  setup: CanSetup,
  message: DbcMessage,
  points: readonly CanPoint[],
  direction: Direction,
): BoundMessage {
  const { timeoutMs } = setup;
  const keys = new Map(Object.entries(setup.options.messages)).get(message.name) ?? {};
  const complain: Complain = (key, cause) => setup.error(['messages', message.name, ...key], cause);
  const cycleMs = (keys.cycle ?? message.cycleMs) || undefined;
  if (cycleMs !== undefined && cycleMs < 1) throw complain(['cycle'], 'the shortest cycle is 1 ms');
  if (keys.gap !== undefined && !(keys.gap > (cycleMs ?? Infinity)))
    throw complain(
      ['gap'],
      cycleMs ? `the gap must be longer than the cycle, ${cycleMs} ms` : 'a gap needs a cycle',
    );
  if (direction === 'input' && keys.fixed)
    throw complain(['fixed'], `${message.name} is received, so nothing in it can be fixed`);
  if (direction === 'input' && cycleMs !== undefined && cycleMs >= timeoutMs)
    throw setup.error(
      ['timeout'],
      `${message.name} comes every ${cycleMs} ms, so the link's timeout of ${timeoutMs} ms is too short. Give ${2.5 * cycleMs} ms or so`,
    );

  const counter = keys.counter === undefined ? undefined : counterNamed(message, keys.counter, complain);
  const bound: BoundMessage = {
    message,
    signals: points.map((point) => {
      const signal = signalOf(point, message);
      return { name: point.signal, signal, ...codingFor(point, signal) };
    }),
    counter,
    cycleMs,
    gapMs: keys.gap ?? usualGapMs(cycleMs, timeoutMs, direction === 'input' ? counter : undefined),
    fixed: fixedRaws(message, keys.fixed ?? {}, complain),
  };
  if (direction === 'output') refuseTwoSetters(bound, points, complain);
  return bound;
}
