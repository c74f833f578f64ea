import { resolve } from 'node:path';
import { z } from 'zod';
import { ByteStream } from '../../../adapters/serial/byte-stream.ts';
import type { Transport } from '../../../adapters/serial/connection.ts';
import { deviceTransport } from '../../../adapters/serial/device-transport.ts';
import { normalHost, tcpTransport } from '../../../adapters/serial/tcp-transport.ts';
import type { LinkSetup } from '../../link-type.ts';

const DRAIN_EVERY_MS = 2;

export function wholeNumber(min: number, max: number): z.ZodNumber {
  const error = `give a whole number from ${min} to ${max}`;
  return z.number().refine((value) => Number.isInteger(value) && value >= min && value <= max, { error });
}

export const host = z.string().refine((text) => normalHost(text) !== undefined, {
  error: 'give a host name or an IP address alone. The port has its own key',
});
export const port = wholeNumber(1, 65535);

/** One late poll must not look like a dead link. */
export function checkPoll(setup: Omit<LinkSetup<{ poll: number }, never>, 'points'>): void {
  if (2 * setup.options.poll > setup.timeoutMs)
    throw setup.error(
      ['poll'],
      `this is over half the link's timeout of ${setup.timeoutMs} ms. Raise the timeout`,
    );
}

/** The keys of a link that runs over a serial port, or over TCP to a device server. */
export const streamOptions = {
  device: z.string().min(1).optional(),
  host: host.optional(),
  port: port.optional(),
  baud: wholeNumber(50, 12_000_000).optional(),
  dataBits: z.literal([7, 8]).default(8),
  parity: z.enum(['none', 'even', 'odd']).default('none'),
  stopBits: z.literal([1, 2]).default(1),
};

type StreamSetup = Omit<LinkSetup<z.output<z.ZodObject<typeof streamOptions>>, never>, 'points'>;

async function transportOf(setup: StreamSetup, baudRate: number | undefined): Promise<Transport> {
  const { device, host, port, dataBits, parity, stopBits } = setup.options;
  if (device === undefined) {
    if (host !== undefined && port !== undefined) return tcpTransport(host, port);
    throw setup.error(
      [],
      'say where this link is: give device for a serial port, or both host and port for TCP',
    );
  }
  if (host !== undefined || port !== undefined)
    throw setup.error(['device'], 'give either device, or host and port, and not both');
  if (baudRate === undefined) throw setup.error(['device'], 'a serial port needs its speed. Add baud');
  return deviceTransport(resolve(setup.folder, device), { baudRate, dataBits, parity, stopBits });
}

/** The stream that `streamOptions` describe, not yet open. `deviceBaud` is for a port whose rig gives none. */
export async function createStream(
  setup: StreamSetup,
  { drainEveryMs = DRAIN_EVERY_MS, deviceBaud }: { drainEveryMs?: number; deviceBaud?: number } = {},
): Promise<ByteStream> {
  const { clock, timeoutMs, options } = setup;
  const baud = options.baud ?? (options.device === undefined ? undefined : deviceBaud);
  const bitsInByte = 1 + options.dataBits + (options.parity === 'none' ? 0 : 1) + options.stopBits;
  const byteMs = baud === undefined ? 0 : (1000 * bitsInByte) / baud;
  return new ByteStream(await transportOf(setup, baud), { clock, timeoutMs, byteMs, drainEveryMs });
}
