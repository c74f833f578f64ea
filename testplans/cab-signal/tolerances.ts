import { z } from 'zod';
import { quantity } from '../../harness/input/fields.ts';
import type { Unit } from '../../harness/signals/units.ts';
import type { Requirement } from '../../harness/spec/spec.ts';
import { currentOf, type Distortion, dutyOf, rateOff } from './codes.ts';

/** One way in which a code can be off, with a value that must be accepted and one that must be rejected. */
export interface Tolerance {
  readonly what: string;
  readonly unit: Unit;
  readonly accept: number;
  readonly reject: number;
  /** The finest step that a code generator is taken to make. */
  readonly step: number;
  readonly distortion: (value: number) => Distortion;
}

export function tolerances(
  cab08: Requirement,
): Record<'slow' | 'fast' | 'short' | 'long' | 'weak', Tolerance> {
  const duty = quantity('%', { min: 1, max: 99 });
  const [acceptShort, acceptLong] = cab08.table('acceptDuty', z.tuple([duty, duty]));
  const [rejectShort, rejectLong] = cab08.table('rejectDuty', z.tuple([duty, duty]));
  const [acceptRate, rejectRate] = [cab08.figure('acceptRate', '%'), cab08.figure('rejectRate', '%')];
  const rate = { unit: '%', step: 0.1, distortion: rateOff } as const;
  const width = { unit: '%', step: 1, distortion: dutyOf } as const;
  return {
    slow: { what: 'a slow rate', accept: -acceptRate, reject: -rejectRate, ...rate },
    fast: { what: 'a fast rate', accept: acceptRate, reject: rejectRate, ...rate },
    short: { what: 'a short duty', accept: acceptShort, reject: rejectShort, ...width },
    long: { what: 'a long duty', accept: acceptLong, reject: rejectLong, ...width },
    weak: {
      what: 'a current',
      accept: cab08.figure('acceptCurrent', 'A'),
      reject: cab08.figure('rejectCurrent', 'A'),
      unit: 'A',
      step: 0.01,
      distortion: currentOf,
    },
  };
}

export function describeAt({ what, unit }: Tolerance, value: number): string {
  return `${what} of ${value} ${unit}`;
}
