import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { missing, needPrograms } from '../outside.ts';

const GUEST =
  process.env.CABBENCH_VCAN_GUEST ||
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'cabbench/vcan-guest');
const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const GUEST_TIMEOUT_MS = 900_000;

export function needGuest(context) {
  needPrograms(context, 'qemu-system-x86_64', 'candump');
  if (!existsSync(join(GUEST, 'recipe'))) missing(context, 'the guest that .ci/prepare-vcan-guest builds');
}

/** The guest is too slow to compile TypeScript. This lays the package out as it ships, with the guest's tests. */
export function compileInto(folder) {
  for (const name of ['package.json', 'node_modules', 'rigs', 'testplans', 'results'])
    symlinkSync(join(CHECKOUT, name), join(folder, name));
  const project = join(CHECKOUT, 'interop/can/tsconfig.json');
  execFileSync(process.execPath, [
    join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
    '-p',
    project,
    '--outDir',
    join(folder, 'dist'),
  ]);
  cpSync(join(CHECKOUT, 'adapters/can/fixtures'), join(folder, 'dist/adapters/can/fixtures'), {
    recursive: true,
  });
}

/** Runs a bash script on a kernel that has SocketCAN. It starts in `job`, the one folder that it can write. */
export async function runInGuest(job, script, variables = {}) {
  const PATH = `${dirname(process.execPath)}:/usr/sbin:/usr/bin:/sbin:/bin`;
  const exports = Object.entries({ PATH, TMPDIR: '/run', HOME: '/run', ...variables }).map(
    ([name, value]) => `export ${name}='${value.replaceAll("'", `'\\''`)}'`,
  );
  writeFileSync(
    join(job, 'script'),
    ['set -e', 'cd /run/job', 'exec >output 2>&1', ...exports, script].join('\n'),
  );

  const share = (folder, tag) =>
    `local,path=${folder.replaceAll(',', ',,')},mount_tag=${tag},security_model=none,multidevs=remap`;
  const qemu = spawn(
    'qemu-system-x86_64',
    [
      // The guest's clock counts instructions, so a busy host slows the guest and does not make it late.
      ...['-accel', 'tcg', '-icount', 'shift=0', '-m', '1024', '-nic', 'none', '-nographic', '-no-reboot'],
      ...['-kernel', join(GUEST, 'kernel'), '-initrd', join(GUEST, 'initramfs')],
      ...['-append', 'console=ttyS0 quiet panic=-1 mitigations=off'],
      ...['-virtfs', `${share('/', 'host')},readonly=on`, '-virtfs', share(job, 'job')],
    ],
    { stdio: ['ignore', 'pipe', 'pipe'], timeout: GUEST_TIMEOUT_MS },
  );
  let console = '';
  for (const stream of [qemu.stdout, qemu.stderr]) stream.on('data', (text) => (console += text));
  await once(qemu, 'close');

  // QEMU exits 0 whatever happened inside.
  const written = (name) => (existsSync(join(job, name)) ? readFileSync(join(job, name), 'utf8') : '');
  if (written('status').trim() !== '0')
    throw new Error(`the guest's script failed:\n${written('output') || console}`);
  return written;
}
