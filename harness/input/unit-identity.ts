import { z } from 'zod';
import type { UnitIdentity } from '../bench/rig.ts';
import type { Values } from '../signals/value.ts';
import type { YamlFile } from './yaml-file.ts';

/** Text that may look like a number, such as a serial number. `YamlFile.asTyped` gives it unchanged. */
export const label = z.union([z.string(), z.number()]).optional();

export const identityKeys = { make: label, model: label, serial: label, firmware: label };
export const cabTraitKeys = {
  aspects: z.literal([4, 9]).optional(),
  service: z.enum(['passenger', 'freight']).optional(),
};

/** The `unit` of a rig file or a column map. */
export function unitIdentityIn(file: YamlFile, traits: object): UnitIdentity {
  const [make, model, serial, firmware] = Object.keys(identityKeys).map((key) => file.asTyped(['unit', key]));
  return { make, model, serial, firmware, traits: traits as Values };
}
