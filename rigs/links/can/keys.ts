import { z } from 'zod';
import { durationMs } from '../../../harness/input/fields.ts';
import type { LinkSetup } from '../../link-type.ts';

/** What a DBC does not say about a message, or says wrongly. */
const messageKeys = z.strictObject({
  cycle: durationMs().optional(),
  gap: durationMs({ minMs: 1 }).optional(),
  counter: z.string().optional(),
  fixed: z.record(z.string(), z.number()).optional(),
});

/** The keys that every kind of CAN link has. */
export const canOptions = {
  dbc: z.string().min(1),
  messages: z.record(z.string(), messageKeys).default({}),
};

export const canAddress = {
  message: z.string().optional(),
  signal: z.string().optional(),
  split: z.literal('iso-tp').optional(),
};

export type CanSetup = LinkSetup<
  z.output<z.ZodObject<typeof canOptions>>,
  z.output<z.ZodObject<typeof canAddress>>
>;
export type CanPoint = CanSetup['points'][number];
