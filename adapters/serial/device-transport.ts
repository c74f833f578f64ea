import { readSync, realpathSync, writeSync } from 'node:fs';
import type { SerialPort } from 'serialport';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Connection, Receiver, Transport } from './connection.ts';

export interface LineSettings {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: 1 | 2;
}

type Port = Extract<Awaited<ReturnType<(typeof SerialPort)['binding']['open']>>, { poller: unknown }>;

const READ_BYTES = 4096;
/** So that a flood cannot keep the event loop to itself. */
const MOST_READS_AT_ONCE = 64;
const UNPLUGGED = 'the port is gone. Was it unplugged?';
const OPEN_TROUBLE: readonly (readonly [RegExp, string])[] = [
  [/No such file/, 'no such device'],
  [/Permission denied/, 'permission denied. Serial ports usually belong to the group dialout'],
  [/Cannot lock|resource busy/, 'another program has it open'],
  [/Inappropriate ioctl|Is a directory/, 'this is not a serial port'],
];

function wouldBlock(error: unknown): boolean {
  return ['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '');
}

/**
 * serialport opens, locks and sets up the port, and says when it is readable. We read and write its descriptor
 * ourselves: the library's reads run on other threads, so they cannot say when the port was empty, and they spin
 * when it is gone.
 */
class DeviceConnection implements Connection {
  private readonly scratch = Buffer.alloc(READ_BYTES);
  private readonly unsent: { bytes: Buffer; resolve(): void; reject(error: Error): void }[] = [];

  constructor(
    private readonly port: Port,
    private readonly receiver: Receiver,
  ) {
    this.listen();
  }

  write(bytes: Buffer): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.port.isOpen) throw new Error('the port is closed');
      this.unsent.push({ bytes, resolve, reject });
      this.flush();
    });
  }

  drain(done: () => void): void {
    this.flush();
    if (this.readAll()) done();
  }

  async close(): Promise<void> {
    for (const { reject } of this.unsent.splice(0))
      reject(new Error('the port was closed before all was sent'));
    // Closing calls the listeners with an error, and a second close from inside one would crash the process.
    this.port.poller.removeAllListeners();
    await this.port.close().catch(() => undefined);
  }

  private listen(): void {
    this.port.poller.once('readable', (error) => {
      this.readAll();
      if (error) this.receiver.lost(UNPLUGGED);
      else if (this.port.isOpen) this.listen();
    });
  }

  /** True if the port was found empty. */
  private readAll(): boolean {
    for (let reads = 0; reads < MOST_READS_AT_ONCE && this.port.fd !== null; reads++) {
      let count = 0;
      try {
        count = readSync(this.port.fd, this.scratch);
      } catch (error) {
        if (wouldBlock(error)) return true;
      }
      if (count === 0) this.receiver.lost(UNPLUGGED);
      else this.receiver.bytes(Buffer.from(this.scratch.subarray(0, count)));
    }
    return false;
  }

  /** What does not fit waits for the next drain. Asking the poller for room would stop it watching for input. */
  private flush(): void {
    for (let next = this.unsent[0]; next && this.port.fd !== null; next = this.unsent[0]) {
      try {
        next.bytes = next.bytes.subarray(writeSync(this.port.fd, next.bytes));
      } catch (error) {
        if (!wouldBlock(error)) this.receiver.lost(UNPLUGGED);
        return;
      }
      if (next.bytes.length > 0) return;
      this.unsent.shift()?.resolve();
    }
  }
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export async function deviceTransport(path: string, settings: LineSettings): Promise<Transport> {
  const { binding } = (await import('serialport')).SerialPort;
  return {
    name: path,
    endpoint: `device:${realPath(path)}`,
    async connect(receiver) {
      const port = await binding.open({ path, ...settings }).catch((error: unknown) => {
        const message = messageOf(error);
        throw new Error(OPEN_TROUBLE.find(([pattern]) => pattern.test(message))?.[1] ?? message);
      });
      if ('poller' in port) return new DeviceConnection(port, receiver);
      await port.close();
      throw new Error('serial ports need Linux or macOS. Elsewhere, use a device server');
    },
  };
}
