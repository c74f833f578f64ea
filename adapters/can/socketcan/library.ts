import { createRequire } from 'node:module';
import { messageOf } from '../../../harness/input/input-error.ts';

/** The package's own types are not there when it is not installed, and say wrongly that `send` returns nothing. */
export interface RawMessage {
  readonly id: number;
  readonly data: Buffer;
  readonly ext?: boolean;
  readonly rtr?: boolean;
  readonly err?: boolean;
  readonly fd_brs?: boolean;
  readonly ts_sec?: number;
  readonly ts_usec?: number;
}

export interface RawChannel {
  addListener(event: 'onMessage' | 'onStopped', listener: (message: RawMessage) => void): void;
  start(): void;
  stop(): void;
  /** Negative if the kernel refused the frame. */
  send(message: RawMessage): number;
  sendFD(message: RawMessage): number;
}

interface Library {
  createRawChannelWithOptions(
    name: string,
    options: { timestamps: boolean; non_block_send: boolean },
  ): RawChannel;
}

/** Loads the optional package, and gives the way to make a socket. */
export function loadSocketcan(): (name: string) => RawChannel {
  try {
    const library = createRequire(import.meta.url)('socketcan') as Library;
    return (name) => library.createRawChannelWithOptions(name, { timestamps: true, non_block_send: true });
  } catch (error) {
    throw new Error(
      'SocketCAN needs Linux and the optional package socketcan, which is built with a C++ compiler. ' +
        `Run "npm install socketcan@4.0.7". Loading it gave: ${messageOf(error).split('\n')[0]}`,
      { cause: error },
    );
  }
}
