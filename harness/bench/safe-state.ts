import { messageOf } from '../input/input-error.ts';
import { sameValue, type Value, type Values } from '../signals/value.ts';
import type { Outputs } from './outputs.ts';
import { readBack } from './read-back.ts';
import type { Rig, RigLink } from './rig.ts';

export interface Failure {
  readonly link: string;
  readonly cause: string;
}

/** Outputs with a rest value that the rig's steps leave out, and that are not known to be at rest. */
function restStep(rig: Rig, outputs: Outputs): Values {
  const listed = new Set(rig.safeState.flatMap((step) => Object.keys(step)));
  const step: Record<string, Value> = {};
  for (const [signal, { direction, rest }] of rig.ports) {
    if (direction !== 'output' || rest === undefined || listed.has(signal)) continue;
    if (!sameValue(outputs.commanded.get(signal), rest)) step[signal] = rest;
  }
  return step;
}

/** Drives the rig's steps in order, going on past any that fails, and reads back what it can. It never throws. */
export async function applySafeState(
  rig: Rig,
  outputs: Outputs,
): Promise<{ failures: Failure[]; readBack: string[] }> {
  const { clock, links } = rig;
  const failures: Failure[] = [];
  // A silent link would cost a timeout a step and hold up the others, so its later steps get one try, at the end.
  const putOff = new Map<string, Values>();
  const attempt = async (link: RigLink, values: Values): Promise<void> => {
    const startMs = clock.now();
    try {
      await clock.first(outputs.drive(values));
    } catch (error) {
      failures.push({ link: link.name, cause: messageOf(error) });
      if (clock.now() - startMs > 0.8 * link.timeoutMs) putOff.set(link.name, {});
    }
  };
  const applyStep = async (step: Values): Promise<void> => {
    for (const link of links) {
      const share = Object.entries(step).filter(([signal]) => outputs.port(signal).link === link.name);
      const waiting = putOff.get(link.name);
      if (waiting) putOff.set(link.name, { ...waiting, ...Object.fromEntries(share) });
      else if (share.length > 0) await attempt(link, Object.fromEntries(share));
    }
  };

  for (const step of rig.safeState) await applyStep(step);
  await applyStep(restStep(rig, outputs));
  const read: string[] = [];
  for (const link of links) {
    const waiting = putOff.get(link.name);
    if (waiting) {
      await attempt(link, waiting);
      continue;
    }
    const { signals, troubles } = await readBack(outputs, link);
    read.push(...signals);
    failures.push(...troubles.map((cause) => ({ link: link.name, cause })));
  }
  return { failures, readBack: read };
}
