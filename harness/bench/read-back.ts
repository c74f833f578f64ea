import { firstValueFrom, from, timeout } from 'rxjs';
import { describeValue } from '../checks/wording.ts';
import { messageOf } from '../input/input-error.ts';
import { sameValue, type Value } from '../signals/value.ts';
import type { Outputs } from './outputs.ts';
import type { Port, RigLink } from './rig.ts';

export interface ReadBack {
  /** The outputs that the equipment could tell us of. */
  readonly signals: string[];
  readonly troubles: string[];
}

function agrees(read: Value, commanded: Value | undefined, port: Port): boolean {
  if (typeof read !== 'number' || typeof commanded !== 'number') return sameValue(read, commanded);
  return Math.abs(read - commanded) <= (port.step ?? 0) / 2 + 1e-6 * Math.abs(commanded);
}

/** Asks a link what its outputs are, and compares that with what they were last told. It never throws. */
export async function readBack(
  outputs: Outputs,
  { name, link, timeoutMs }: RigLink,
  signals: Iterable<string> = outputs.commanded.keys(),
): Promise<ReadBack> {
  const commanded = new Map(outputs.commanded);
  const driven = outputs.watchDriving();
  const asked = [...signals].filter((signal) => {
    const port = outputs.port(signal);
    return port.link === name && !port.drive && port.type !== 'message' && port.readBack !== false;
  });
  for (const signal of asked) outputs.unread.delete(signal);
  if (!link.readBack || asked.length === 0) return { signals: [], troubles: [] };
  try {
    const values = await firstValueFrom(
      from(link.readBack(asked)).pipe(timeout(timeoutMs * (asked.length + 1))),
    );
    const troubles = Object.entries(values).flatMap(([signal, value]) => {
      const [port, told] = [outputs.port(signal), commanded.get(signal)];
      // A binding that keys its output may have moved it while we were asking.
      if (agrees(value, told, port) || driven(signal)) return [];
      return `${signal} reads back ${describeValue(value, port)}, not ${describeValue(told, port)}`;
    });
    return { signals: Object.keys(values), troubles };
  } catch (error) {
    return { signals: [], troubles: [`the outputs could not be read back: ${messageOf(error)}`] };
  }
}
