import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { needPrograms } from './outside.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function installed(...source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  sh(folder, 'npm', 'install', '--prefer-offline', ...source);
  return (cwd, ...args) => sh(cwd ?? folder, join(folder, 'node_modules', '.bin', 'cabbench'), ...args);
}

describe('the package, installed in an empty folder', function () {
  this.timeout(400_000);

  it('from a tarball, runs departure, and the starter plan from a folder with nothing installed', () => {
    const packed = scratchFolder();
    // From a copy, since packing builds anew and other tests are using this build.
    const copy = scratchFolder();
    cpSync(ROOT, copy, {
      recursive: true,
      filter: (path) => !/^(\.git|node_modules|dist|results.runs)$/.test(relative(ROOT, path)),
    });
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    sh(copy, 'npm', 'pack', '--pack-destination', packed);
    // With no install scripts, as on a machine with no compiler.
    const cabbench = installed('--ignore-scripts', join(packed, readdirSync(packed)[0]));
    expect(cabbench(undefined, 'run', 'departure')).to.match(/PASS +2 pass/);

    const lab = scratchFolder();
    cabbench(lab, 'init');
    const plan = readdirSync(lab).find((file) => file.endsWith('.plan.ts'));
    expect(cabbench(lab, 'run', plan, '--rig', 'rig.yaml', '--spec', 'spec.yaml')).to.match(/PASS +\d+ pass/);
  });

  it('from a git URL, runs departure', function () {
    needPrograms(this, 'git');
    expect(installed(`git+${pathToFileURL(ROOT)}`)(undefined, 'run', 'departure')).to.match(/PASS +2 pass/);
  });
});
