import { z } from 'zod';
import { durationMs, flag } from '../../harness/input/fields.ts';
import { cabTraitKeys, identityKeys, label } from '../../harness/input/unit-identity.ts';

const MOST_SIGNALS = 5000;
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const endOfTrainId = z
  .int()
  .min(1)
  .max(2 ** 17 - 1);
const day = z.iso.date('write the date as 2026-01-31');
const name = z
  .string()
  .regex(/^[A-Za-z][\w.-]*$/, 'a name is letters, digits, dots and hyphens, and starts with a letter');
const named = z
  .record(name, z.looseObject({}))
  .refine((entries) => Object.keys(entries).length <= MOST_SIGNALS, `more than ${MOST_SIGNALS} entries`);

export const rigSchema = z.strictObject({
  unit: z
    .strictObject({
      ...identityKeys,
      emulated: flag.default(false),
      traits: z
        .object({
          ...cabTraitKeys,
          eotId: endOfTrainId.optional(),
          eotDecoyIds: z.array(endOfTrainId).optional(),
        })
        .catchall(z.json())
        .default({}),
    })
    .prefault({}),
  calibration: z
    .array(
      z.strictObject({
        instrument: z.string(),
        serial: label,
        certificate: label,
        date: day.optional(),
        due: day,
      }),
    )
    .default([]),
  links: named.refine((links) => Object.keys(links).length > 0, 'a rig needs at least one link'),
  signals: named.default({}),
  bindings: named.default({}),
  bounds: z.record(z.string(), z.strictObject({ min: label, max: label })).default({}),
  safeState: z.array(z.record(z.string(), scalar)),
  watchdog: z
    .strictObject({ signal: z.string(), period: durationMs({ minMs: 10, maxMs: 60_000 }) })
    .optional(),
});

export type WrittenRig = z.output<typeof rigSchema>;

const heartbeat = z.strictObject({
  signal: z.string(),
  period: durationMs({ minMs: 0.1, maxMs: 60_000 }),
  timeout: durationMs({ minMs: 1, maxMs: 600_000 }).optional(),
  covers: z.array(z.string()).optional(),
});

/** `type` names one of ours, and `module` a file of the user's. */
export const providerKeys = { type: z.string().optional(), module: z.string().optional() };

/** What every link has, whatever its type. */
export const linkKeys = {
  ...providerKeys,
  timeout: durationMs({ minMs: 1, maxMs: 600_000 }).default(250),
  latency: z.strictObject({ input: durationMs().default(0), output: durationMs().default(0) }).prefault({}),
  heartbeat: z.union([heartbeat, z.array(heartbeat)]).optional(),
};

export type WrittenLink = z.output<z.ZodObject<typeof linkKeys>>;

/** What every signal has, whatever its link. */
export const signalKeys = {
  link: z.string().optional(),
  direction: z.enum(['input', 'output']).optional(),
  type: z.enum(['boolean', 'number', 'state', 'record', 'message']).optional(),
  unit: z.string().optional(),
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'a scale of 0 would hide every value')
    .optional(),
  offset: z.number().optional(),
  invert: flag.optional(),
  map: z.record(z.string(), scalar).optional(),
  accuracy: label,
  rest: scalar.optional(),
  readBack: flag.optional(),
};

export type WrittenSignal = z.output<z.ZodObject<typeof signalKeys>>;
