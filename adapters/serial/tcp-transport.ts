import { connect, isIPv6 } from 'node:net';
import type { Connection, Receiver, Transport } from './connection.ts';

const CONNECT_TIMEOUT_MS = 1500;
const THIS_MACHINE = ['localhost', '0.0.0.0', '[::1]', '[::]', '[::ffff:7f00:1]'];
const TROUBLE: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: 'the connection was reset',
  EPIPE: 'the connection was reset',
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
};

function troubleOf(error: NodeJS.ErrnoException): string {
  return TROUBLE[error.code ?? ''] ?? error.message;
}

/** One spelling for each host, or undefined if it is not a host name or an address. */
export function normalHost(host: string): string | undefined {
  const url = `http://${isIPv6(host) ? `[${host}]` : host}`;
  if (!(isIPv6(host) || /^[\w.-]+$/.test(host)) || !URL.canParse(url)) return undefined;
  const name = new URL(url).hostname.replace(/\.$/, '');
  return THIS_MACHINE.includes(name) ? '127.0.0.1' : name;
}

function connectTo(host: string, port: number, receiver: Receiver): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host, port, noDelay: true, timeout: CONNECT_TIMEOUT_MS });
    socket.on('timeout', () => socket.destroy(new Error(`no answer in ${CONNECT_TIMEOUT_MS} ms`)));
    socket.on('error', (error) => reject(new Error(troubleOf(error))));
    socket.on('connect', () => {
      socket.setTimeout(0);
      socket.on('data', receiver.bytes);
      socket.on('error', (error) => receiver.lost(troubleOf(error)));
      socket.on('end', () => receiver.lost('the other end closed the connection'));
      resolve({
        write: (bytes) =>
          new Promise((written, failed) =>
            socket.write(bytes, (error) => (error ? failed(new Error(troubleOf(error))) : written())),
          ),
        // Between a timer and the next immediate, the event loop reads every socket that holds data.
        drain: (done) => setImmediate(done),
        close: async () => void socket.destroy(),
      });
    });
  });
}

export function tcpTransport(host: string, port: number): Transport {
  return {
    name: `${isIPv6(host) ? `[${host}]` : host}:${port}`,
    endpoint: `tcp:${normalHost(host) ?? host}:${port}`,
    connect: (receiver) => connectTo(host, port, receiver),
  };
}
