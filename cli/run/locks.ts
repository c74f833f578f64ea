import { createHash } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { userInfo } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Option } from 'commander';
import type { Rig } from '../../harness/bench/rig.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { printError } from '../output.ts';

// A lock is a listening local socket. The system frees it the moment that its holder dies, and while the holder
// lives it says who that is. No lock package on npm does both without a native build.

const ANSWER_WITHIN_MS = 1000;
const LONGEST_ANSWER = 500;
const RETRY_MS = 200;
/** All of `sun_path`, because Node 20 pads a shorter name and later versions do not. */
const ABSTRACT_NAME_BYTES = 108;

type Release = () => void;

export class BenchBusy extends InputError {}

export function waitOption(): Option {
  return new Option('--wait', 'if another cabbench holds a device of this rig, wait for it');
}

function addressOf(endpoint: string): string {
  const name = `cabbench-${createHash('sha256').update(endpoint).digest('hex').slice(0, 32)}`;
  if (process.platform === 'linux') return `\0${name}`.padEnd(ABSTRACT_NAME_BYTES, '.');
  // Not the temporary folder, which on macOS is a different one for each user.
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : `/tmp/${name}.lock`;
}

/** With the addresses of a host name too, so that a rig that gives the address meets the same lock. */
async function spellingsOf(endpoint: string): Promise<string[]> {
  const [, host, port] = /^tcp:([a-z][^:]*):(\d+)$/.exec(endpoint) ?? [];
  if (host === undefined) return [endpoint];
  const found = await Promise.race([
    lookup(host, { all: true }).catch(() => []),
    sleep(ANSWER_WITHIN_MS, [], { ref: false }),
  ]);
  return [
    endpoint,
    ...found.map(({ address, family }) => `tcp:${family === 6 ? `[${address}]` : address}:${port}`),
  ];
}

function describeSelf(rigPath: string): string {
  let user: string;
  try {
    user = userInfo().username;
  } catch {
    user = `user ${process.getuid?.()}`;
  }
  const command = ['cabbench', ...process.argv.slice(2, 3)].join(' ');
  return `${user}, process ${process.pid} (${command}, rig ${rigPath}, since ${new Date().toISOString()})`;
}

/** Undefined if somebody else has it. */
async function tryLock(endpoint: string, self: string): Promise<Release | undefined> {
  const tell = (asker: Socket): void =>
    void asker.on('error', () => undefined).end(self, () => asker.destroy());
  const server = createServer(tell).listen({ path: addressOf(endpoint), exclusive: true });
  try {
    await once(server, 'listening');
    return () => void server.close();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

/** Undefined if the holder has gone. */
function askHolder(endpoint: string): Promise<string | undefined> {
  const path = addressOf(endpoint);
  return new Promise((resolve) => {
    let answer = '';
    const socket = connect({ path, signal: AbortSignal.timeout(ANSWER_WITHIN_MS) }).setEncoding('utf8');
    socket.on('data', (text: string) => (answer = (answer + text).slice(0, LONGEST_ANSWER)));
    socket.on('end', () => resolve(answer || undefined));
    socket.on('error', ({ code = '' }: NodeJS.ErrnoException) => {
      // Where a socket is a file, the file outlives its holder.
      if (code === 'ECONNREFUSED' && path.startsWith('/')) rmSync(path, { force: true });
      const gone = ['ECONNREFUSED', 'ECONNRESET', 'ENOENT'].includes(code);
      resolve(gone ? undefined : 'a process that does not answer, and may be suspended');
    });
  });
}

/** Takes every lock or none, so a run that waits keeps nobody else waiting. Gives the first that is taken already. */
async function tryLocks(endpoints: readonly string[], self: string): Promise<Release | string> {
  const held: Release[] = [];
  const releaseAll = (): void => held.forEach((release) => release());
  for (const endpoint of endpoints) {
    const release = await tryLock(endpoint, self);
    if (!release) {
      releaseAll();
      return endpoint;
    }
    held.push(release);
  }
  return releaseAll;
}

/** Runs `work` as the only cabbench on this machine that uses the rig's devices. Throws `BenchBusy` if it cannot. */
export async function withLocks<T>(
  rig: Pick<Rig, 'links' | 'file'>,
  { wait = false }: { wait?: boolean },
  work: () => Promise<T>,
): Promise<T> {
  const spellings = await Promise.all(rig.links.flatMap(({ link }) => link.endpoints).map(spellingsOf));
  const endpoints = [...new Set(spellings.flat())].sort();
  for (let told: string | undefined, unanswered = 0; ; await sleep(RETRY_MS)) {
    const outcome = await tryLocks(endpoints, describeSelf(rig.file.path));
    if (typeof outcome !== 'string') return work().finally(outcome);
    const holder = await askHolder(outcome);
    if (holder === undefined && ++unanswered < 3) continue;
    const trouble = `${outcome} is in use by ${holder ?? 'another process'}`;
    if (!wait) throw new BenchBusy(`${trouble}. Add --wait to wait for it`);
    if (holder !== undefined && trouble !== told) printError(`${(told = trouble)}. Waiting`);
  }
}
