import { dirname } from 'node:path';
import { z } from 'zod';
import { sourceName } from '../../harness/bench/link-observer.ts';
import type { Heartbeat, Port, RigLink } from '../../harness/bench/rig.ts';
import { quantity } from '../../harness/input/fields.ts';
import { messageOf } from '../../harness/input/input-error.ts';
import { suggest } from '../../harness/input/suggest.ts';
import type { Link } from '../../harness/signals/link.ts';
import type { SignalInfo } from '../../harness/signals/signal.ts';
import type { LinkType, Point } from '../link-type.ts';
import { type Conversion, conversionFor } from './conversion.ts';
import { convertedLink, type Derived } from './converted-link.ts';
import { type Draft, portAt } from './draft.ts';
import { linkKeys, signalKeys, type WrittenLink, type WrittenSignal } from './schema.ts';
import { infoOf, valueSchema } from './signal-info.ts';

interface Bound {
  readonly point: Point<Record<string, unknown>>;
  readonly info: SignalInfo;
  readonly conversion: Conversion;
  readonly accuracy?: number;
  readonly readBack?: boolean;
}

/** A rig with one link need not name it at every signal. */
function linkOf({ file, written }: Draft, signal: string): string {
  const names = Object.keys(written.links);
  const link = written.signals[signal]?.link ?? (names.length === 1 ? names[0] : undefined);
  if (typeof link === 'string' && names.includes(link)) return link;
  const cause = link === undefined ? 'this is missing' : `there is no link "${String(link)}"`;
  throw file.error(['signals', signal, 'link'], `${cause}. ${suggest(String(link ?? ''), names)}`);
}

function bind(draft: Draft, type: LinkType, signal: string, isHeartbeat: boolean): Bound {
  const { file, vocabulary } = draft;
  const where = ['signals', signal];
  const listed = Object.hasOwn(draft.written.signals, signal);
  const written = (
    listed ? file.parse(z.strictObject({ ...type.address, ...signalKeys }), where) : {}
  ) as WrittenSignal;
  const info = infoOf(file, where, isHeartbeat ? { direction: 'input', ...written } : written, vocabulary);
  const { unit, scale, offset, invert } = written;
  const map = written.map && file.parse(z.record(z.string(), valueSchema(info)), [...where, 'map']);
  const accuracySchema = info.unit ? quantity(info.unit, { min: 0 }) : z.number().min(0);
  return {
    info,
    readBack: written.readBack,
    conversion: conversionFor(info, { unit, scale, offset, invert, map }),
    accuracy: file.parse(accuracySchema.optional(), [...where, 'accuracy']),
    point: {
      ...info,
      signal,
      address: Object.fromEntries(Object.entries(written).filter(([key]) => key in type.address)),
      conversion: { unit, scale, offset, map },
      error: (key, cause) => file.error([...where, ...key], cause),
    },
  };
}

function heartbeatsOf(draft: Draft, name: string, written: WrittenLink, link: Link): Heartbeat[] {
  const inputs = [...draft.ports]
    .filter(([, port]) => port.link === name && port.direction === 'input')
    .map(([signal]) => signal);
  return [written.heartbeat ?? []].flat().map(({ signal, period, timeout, covers = inputs }, index) => {
    const where = ['links', name, 'heartbeat', ...(Array.isArray(written.heartbeat) ? [index] : [])];
    for (const [key, one] of [['signal', signal], ...covers.map((covered) => ['covers', covered])] as [
      string,
      string,
    ][]) {
      if (portAt(draft, [...where, key], one, { direction: 'input' }).link === name) continue;
      throw draft.file.error([...where, key], `${one} is on another link`);
    }
    if (timeout !== undefined && timeout <= period)
      throw draft.file.error([...where, 'timeout'], 'it must be longer than the period');
    const sources = covers.map((covered) => link.sourceOf(covered));
    return { signal, periodMs: period, timeoutMs: timeout ?? written.timeout + 2 * period, sources };
  });
}

function refusalOf(signal: string, conversion: Conversion, link: Link): Port['refuses'] {
  return (value) => {
    try {
      const raw = conversion.toRaw(value);
      return link.refuses?.(signal, raw);
    } catch (error) {
      return `the rig cannot drive ${signal}: ${messageOf(error)}`;
    }
  };
}

/** Makes one link, and adds its signals to the draft. */
export async function loadLink(draft: Draft, name: string, type: LinkType): Promise<RigLink> {
  const { file, clock, defect } = draft;
  const where = ['links', name];
  const written = file.parse(z.strictObject({ ...type.options, ...linkKeys }), where) as WrittenLink;
  const options = Object.fromEntries(Object.entries(written).filter(([key]) => key in type.options));
  const listed = Object.keys(draft.written.signals).filter((signal) => linkOf(draft, signal) === name);
  const taken = (signal: string): boolean =>
    signal in draft.written.signals || signal in draft.written.bindings;
  const offered = ((await type.offers?.(options)) ?? []).filter((signal) => !taken(signal));
  const beats = [written.heartbeat ?? []].flat().map(({ signal }) => signal);
  const carried = [...listed, ...offered];
  // Before the signals are read, since being a heartbeat is what makes an unknown one an input.
  for (const beat of beats.filter((signal) => !carried.includes(signal))) {
    throw file.error(
      [...where, 'heartbeat', 'signal'],
      `this link has no signal "${beat}". ${suggest(beat, carried)}`,
    );
  }
  const bound = carried.map((signal) => bind(draft, type, signal, beats.includes(signal)));

  const raw = await type.create({
    name,
    options,
    points: bound.map(({ point }) => point),
    clock,
    timeoutMs: written.timeout,
    outputLatencyMs: written.latency.output,
    folder: dirname(file.path),
    defect,
    error: (key, cause) => file.error([...where, ...key], cause),
  });
  const derived = new Map<string, Derived>();
  draft.derived.set(name, derived);
  const link = convertedLink(
    raw,
    new Map(bound.map(({ point, conversion }) => [point.signal, conversion])),
    derived,
  );

  for (const { point, info, conversion, accuracy, readBack } of bound) {
    const { signal } = point;
    const { step, states = raw.statesOf?.(signal) } = conversion;
    const role =
      info.direction === 'input'
        ? { source: sourceName(name, raw.sourceOf(signal)) }
        : { refuses: refusalOf(signal, conversion, raw) };
    draft.ports.set(signal, { ...info, ...role, link: name, accuracy, readBack, step, states });
  }
  return {
    name,
    link,
    timeoutMs: written.timeout,
    inputLatencyMs: written.latency.input,
    outputLatencyMs: written.latency.output,
    heartbeats: heartbeatsOf(draft, name, written, link),
  };
}
