import { z } from 'zod';
import { describeLimit } from '../../harness/checks/wording.ts';
import { quantity } from '../../harness/input/fields.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { TrackCode } from '../../harness/wire/track-code.ts';
import { type Draft, portAt } from './draft.ts';

/** RMS with every carrier on: currents at different frequencies add as squares. */
function railCurrentA({ channels, interference }: TrackCode): number {
  const currents = [...channels, ...(interference?.tones ?? [])].map(({ currentA }) => currentA);
  return Math.hypot(...currents, interference?.noiseA ?? 0);
}

/** Makes an output refuse what lies outside the rig's bound for it, if it has one. */
export function applyBound(draft: Draft, signal: string): void {
  if (!Object.hasOwn(draft.written.bounds, signal)) return;
  const where = ['bounds', signal];
  const isCode = signal === 'track.code';
  const port = portAt(draft, where, signal, { direction: 'output', type: isCode ? 'record' : 'number' });
  const unit = isCode ? 'A' : port.unit;
  const end = (unit ? quantity(unit) : z.number()).optional();
  const bound = draft.file.parse(z.object({ min: end, max: end }), where);
  const { min = -Infinity, max = Infinity } = bound;
  if (min > max) throw draft.file.error(where, 'min is above max');

  const refuses = (value: Value): string | undefined => {
    const size = isCode ? railCurrentA(value as TrackCode) : Number(value);
    if (size >= min && size <= max) return port.refuses?.(value);
    const needed = `${Math.round(size * 100) / 100} ${unit ?? ''}`.trim();
    return `the rig bounds ${signal} at ${describeLimit(bound, unit ?? '').trim()}, and this needs ${needed}`;
  };
  draft.ports.set(signal, { ...port, refuses });
}
