import { existsSync, readFileSync } from 'node:fs';
import { loadSocketcan, type RawChannel } from './library.ts';

const ARPHRD_CAN = 280;
const IFF_UP = 0x1;
const CLASSIC_MTU = 16;
const USUAL_BUFFER_BYTES = 212_992;
/** A frame is charged to the buffer with its bookkeeping: 768 bytes on Linux 6.1. This leaves a margin. */
const BYTES_CHARGED_FOR_FRAME = 1024;

/** What `SocketCanBus` needs of Linux. */
export interface Kernel {
  openSocket(name: string): RawChannel;
  /** Why the interface cannot carry frames now, if that can be told. */
  trouble(name: string, needsFd: boolean): string | undefined;
  /** How many frames can surely wait in a socket before any is dropped. */
  receiveQueueFrames(): number;
  wallClockMs(): number;
}

function numberIn(path: string): number | undefined {
  try {
    return Number(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

function trouble(name: string, needsFd: boolean): string | undefined {
  const setting = (file: string): number | undefined => numberIn(`/sys/class/net/${name}/${file}`);
  if ((setting('type') ?? ARPHRD_CAN) !== ARPHRD_CAN) return `${name} is not a CAN interface`;
  if (((setting('flags') ?? IFF_UP) & IFF_UP) === 0)
    return `${name} is down. Bring it up with "ip link set ${name} up"`;
  if (setting('carrier') === 0)
    return `${name} is bus-off. Restart it with "ip link set ${name} type can restart"`;
  if (needsFd && setting('mtu') === CLASSIC_MTU)
    return `${name} is not set up for CAN FD, which the DBC asks for`;
  return undefined;
}

function openSocket(name: string): RawChannel {
  const create = loadSocketcan();
  try {
    return create(name);
  } catch (error) {
    // The library has one message for every cause.
    const cause = existsSync('/proc/net/can')
      ? `there is no interface ${name}. List them with "ip link show"`
      : `this kernel has no SocketCAN for ${name}. Try "modprobe can_raw"`;
    throw new Error(cause, { cause: error });
  }
}

export const LINUX: Kernel = {
  openSocket,
  trouble,
  receiveQueueFrames: () =>
    Math.ceil((numberIn('/proc/sys/net/core/rmem_default') ?? USUAL_BUFFER_BYTES) / BYTES_CHARGED_FOR_FRAME),
  wallClockMs: Date.now,
};
