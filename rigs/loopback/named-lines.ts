import { CHECKSUMS } from '../../adapters/serial/checksums.ts';
import { lineFraming } from '../../adapters/serial/framings.ts';
import type { SerialProtocol } from '../../adapters/serial/protocol.ts';
import type { Slot } from '../../adapters/serial/slots.ts';
import type { Direction } from '../../harness/signals/signal.ts';
import type { Value } from '../../harness/signals/value.ts';
import type { Point } from '../link-type.ts';

export const PING = Buffer.from('PING');
export const PONG = Buffer.from('PONG');
export const ACK = Buffer.from('OK');

/** `NAME=JSON*CRC` lines, which can carry any signal with no wiring. */
export function namedLines(points: readonly Point<unknown>[]): SerialProtocol {
  const slots = (direction: Direction): Slot[] =>
    points
      .filter((point) => point.direction === direction)
      .map(({ signal, type }) => ({ signal, type, prefix: Buffer.from(`${signal}=`) }));
  return {
    framing: lineFraming('\n', CHECKSUMS['crc16-xmodem']),
    coding: {
      decode: (_, body) => JSON.parse(body.toString()) as Value,
      encode: (_, value) => Buffer.from(JSON.stringify(value)),
    },
    hasChecksum: true,
    inputs: slots('input'),
    outputs: slots('output'),
    reports: 'changes',
    pollMs: 20,
    ping: PING,
    alive: PONG,
    ack: ACK,
  };
}
