import { z } from 'zod';
import { flag, quantity } from '../../harness/input/fields.ts';
import type { Path } from '../../harness/input/schema-trouble.ts';
import { closest } from '../../harness/input/suggest.ts';
import type { YamlFile } from '../../harness/input/yaml-file.ts';
import type { SignalInfo } from '../../harness/signals/signal.ts';
import { spellingsOf, unitNamed } from '../../harness/signals/units.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { WrittenSignal } from './schema.ts';

function stateSchema(usual: readonly string[]): z.ZodType<string> {
  const digitsOf = (name: string): string => name.replace(/\D/g, '');
  return z.coerce.string().superRefine((name, context) => {
    const near = closest(name, usual);
    // Another railroad's clear-110 is no slip.
    if (near === undefined || near === name || digitsOf(near) !== digitsOf(name)) return;
    context.addIssue(`"${name}" is not one of the usual names. Did you mean "${near}"?`);
  });
}

/** How a rig file writes a value of this signal. */
export function valueSchema({ type, unit, rest, usualStates = [] }: SignalInfo): z.ZodType<Value> {
  if (type === 'boolean') return flag;
  if (type === 'number')
    return unit
      ? z.preprocess((written) => (written === 0 ? `0 ${unit}` : written), quantity(unit))
      : z.number();
  if (type !== 'record') return stateSchema(usualStates);
  return z.literal(['off', false]).transform(() => rest ?? null);
}

/** What a signal is: from the vocabulary if the plans know it, or else from what the rig says. */
export function infoOf(
  file: YamlFile,
  where: Path,
  written: Partial<WrittenSignal>,
  vocabulary: ReadonlyMap<string, SignalInfo>,
): SignalInfo {
  const signal = String(where.at(-1));
  const refuse = (key: string, cause: string): Error => file.error([...where, key], cause);
  const known = vocabulary.get(signal);
  const spelt = written.unit === undefined ? undefined : unitNamed(written.unit);
  let info: SignalInfo;
  if (known) {
    for (const key of ['direction', 'type'] as const) {
      if (written[key] && written[key] !== known[key])
        throw refuse(key, `for ${signal} it is ${known[key]}. Remove this key`);
    }
    info = known;
  } else {
    const near = closest(signal, [...vocabulary.keys()]);
    const { direction } = written;
    if (!direction) {
      const hint = near === undefined ? '' : `Did you mean "${near}"? `;
      throw file.error(
        where,
        `no shipped plan knows this signal. ${hint}For one of your own, add "direction: input" or "direction: output"`,
      );
    }
    const mapsToNames = Object.values(written.map ?? {}).some((value) => typeof value === 'string');
    const implied = written.invert === undefined ? 'number' : 'boolean';
    info = { direction, type: written.type ?? (mapsToNames ? 'state' : implied), unit: spelt?.unit };
  }

  if (written.unit !== undefined && (!spelt || spelt.unit !== info.unit)) {
    const choices = info.unit ? `Choose from: ${spellingsOf(info.unit).join(', ')}` : 'Remove this key';
    throw refuse('unit', `"${written.unit}" is not a unit of ${signal}. ${choices}`);
  }
  for (const key of ['unit', 'scale', 'offset', 'accuracy'] as const) {
    if (written[key] !== undefined && info.type !== 'number')
      throw refuse(key, `only a number has this, and ${signal} is a ${info.type}`);
    if (written[key] !== undefined && written.map && key !== 'accuracy')
      throw refuse(key, 'a signal with a map is not scaled as well');
  }
  if (written.invert && (info.type !== 'boolean' || written.map))
    throw refuse('invert', 'only a boolean with no map can be inverted');
  return written.rest === undefined
    ? info
    : { ...info, rest: file.parse(valueSchema(info), [...where, 'rest']) };
}
