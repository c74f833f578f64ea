import type { Socket } from 'node:net';
import { Subject } from 'rxjs';
import { frameReader } from '../../adapters/serial/frame-reader.ts';
import { decodePayload, encodeFrames } from '../../adapters/serial/protocol.ts';
import type { Value, Values } from '../../harness/signals/value.ts';
import emulatedSerial from '../links/emulated-serial.ts';
import { farEndOf } from './far-end.ts';
import { ACK, namedLines, PING, PONG } from './named-lines.ts';

export const serialEnd = farEndOf(emulatedSerial, ({ points }) => {
  const protocol = namedLines(points);
  const { framing, inputs, outputs } = protocol;
  const received$ = new Subject<Values>();
  const levels: Record<string, Value> = {};
  let bench: Socket | undefined;

  const tell = (values: Values): void =>
    void bench?.write(Buffer.concat(encodeFrames(protocol, inputs, values)));
  const answer = (payload: Buffer): Buffer | undefined => {
    if (payload.equals(PING)) return PONG;
    let values: Values;
    try {
      values = decodePayload(protocol, outputs, payload);
    } catch {
      return undefined;
    }
    received$.next(values);
    return Object.keys(values).length > 0 ? ACK : undefined;
  };

  return {
    received$,
    send(values) {
      for (const { signal, type } of inputs)
        if (type !== 'message' && signal in values) levels[signal] = values[signal] as Value;
      tell(values);
    },
    attach(socket) {
      bench?.destroy();
      bench = socket;
      tell(levels);
      const read = frameReader(framing);
      socket.on('data', (bytes) => {
        for (const { payload } of read({ bytes, earliest: 0, latest: 0 })) {
          const reply = payload && answer(payload);
          if (reply) socket.write(framing.wrap(reply));
        }
      });
    },
  };
});
