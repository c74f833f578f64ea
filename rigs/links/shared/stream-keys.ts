import { z } from 'zod';
import { normalHost } from '../../../adapters/serial/tcp-transport.ts';

export function wholeNumber(min: number, max: number): z.ZodNumber {
  const error = `give a whole number from ${min} to ${max}`;
  return z.number().refine((value) => Number.isInteger(value) && value >= min && value <= max, { error });
}

export const host = z.string().refine((text) => normalHost(text) !== undefined, {
  error: 'give a host name or an IP address alone. The port has its own key',
});
export const port = wholeNumber(1, 65535);
