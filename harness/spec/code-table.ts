import { z } from 'zod';
import { quantity, quantityTrouble } from '../input/fields.ts';
import { InputError } from '../input/input-error.ts';
import { suggest } from '../input/suggest.ts';
import { parseQuantity } from '../signals/units.ts';
import type { AspectCode, TrackCode } from '../wire/track-code.ts';

export interface Aspect extends AspectCode {
  readonly speedMph: number;
  readonly freightSpeedMph: number;
  /** The aspect that a four-aspect unit shows for this code. */
  readonly fourAspect: string;
}

export interface CodeTable {
  readonly currentA: number;
  readonly dutyPercent: number;
  /** Most permissive first. The last is what no code means. */
  readonly aspects: readonly Aspect[];
}

const pulses = z.record(z.string(), quantity('ppm', { min: 1, max: 6000 })).transform((rates, context) =>
  Object.entries(rates)
    .map(([carrier, ratePpm]) => {
      const parsed = parseQuantity(carrier);
      if (parsed?.unit !== 'Hz' || parsed.value <= 0) {
        context.addIssue({ code: 'custom', path: [carrier], message: quantityTrouble(carrier, 'Hz') });
      }
      return { carrierHz: parsed?.value ?? NaN, ratePpm };
    })
    .sort((a, b) => a.carrierHz - b.carrierHz),
);

const aspect = z
  .strictObject({
    name: z.string().min(1),
    code: pulses.default([]),
    speed: quantity('mph', { min: 0 }),
    freightSpeed: quantity('mph', { min: 0 }).optional(),
    fourAspect: z.string().optional(),
  })
  .transform((row): Aspect => ({
    name: row.name,
    pulses: row.code,
    speedMph: row.speed,
    freightSpeedMph: row.freightSpeed ?? row.speed,
    fourAspect: row.fourAspect ?? row.name,
  }));

export const aspectsSchema = z
  .array(aspect)
  .min(2)
  .max(64)
  .transform((rows, context) => {
    const names = rows.map((row) => row.name);
    const codes = rows.map((row) => JSON.stringify(row.pulses));
    rows.forEach((row, index) => {
      const refuse = (key: string, message: string): void =>
        context.addIssue({ code: 'custom', path: [index, key], message });
      if (names.indexOf(row.name) < index) refuse('name', `${row.name} is listed twice`);
      if (codes.indexOf(codes[index] ?? '') < index) refuse('code', 'an earlier aspect has the same code');
      if (!names.includes(row.fourAspect))
        refuse('fourAspect', `no such aspect. ${suggest(row.fourAspect, names)}`);
      if (row.speedMph > (rows[index - 1]?.speedMph ?? Infinity))
        refuse('speed', 'list the most permissive aspect first');
      if (index === rows.length - 1 && row.pulses.length > 0)
        refuse('code', 'the last aspect must be the one with no code');
    });
    return rows;
  });

export function aspectNamed(table: CodeTable, name: string): Aspect {
  const found = table.aspects.find((row) => row.name === name);
  if (found) return found;
  const names = table.aspects.map((row) => row.name);
  throw new InputError(`there is no aspect "${name}". ${suggest(name, names)}`);
}

/** An aspect's code at the table's nominal current and duty. */
export function nominalCode(table: CodeTable, name: string): TrackCode {
  const { currentA, dutyPercent } = table;
  return { channels: aspectNamed(table, name).pulses.map((pulse) => ({ ...pulse, dutyPercent, currentA })) };
}
