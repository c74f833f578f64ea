import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Debian's Python modules belong to Debian's interpreter, which may not be the first on the path. */
export const SYSTEM_PYTHON = '/usr/bin/python3';

/** Skips the test on a developer's machine. In CI a missing piece is a failure. */
export function missing(context, what) {
  if (process.env.CI) throw new Error(`${what} is needed in CI`);
  context.skip();
}

/** A path inside the folder that CABBENCH_SHARED names. */
export function sharedPath(context, path) {
  const full = resolve(process.env.CABBENCH_SHARED ?? '', path);
  if (!process.env.CABBENCH_SHARED || !existsSync(full)) missing(context, `${path} in CABBENCH_SHARED`);
  return full;
}

export function needPrograms(context, ...programs) {
  for (const program of programs) {
    if (spawnSync('sh', ['-c', 'command -v "$0"', program]).status !== 0) missing(context, program);
  }
}

export function needPythonModules(context, ...modules) {
  for (const module of modules) {
    if (spawnSync(SYSTEM_PYTHON, ['-c', `import ${module}`]).status !== 0)
      missing(context, `Python's ${module}`);
  }
}
