import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Command } from 'commander';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';
import { register } from './init.ts';

describe('init', () => {
  it('writes a lab folder in which the command that it prints passes', async () => {
    const cwd = scratchFolder();
    const { stdout } = await cabbench(['init', 'my lab'], { cwd });
    const run = await cabbench(/cabbench (run .*)/.exec(stdout)[1].split(' '), { cwd: join(cwd, 'my lab') });
    expect(run.code, run.stderr).to.equal(0);
    expect(run.stdout).to.match(/PASS .* LAB-01/);
  });

  it('writes nothing if any of its files is there', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'spec.yaml'), 'mine');
    const program = new Command();
    register(program);
    expect(() => program.parse(['init', folder], { from: 'user' })).to.throw('spec.yaml: it exists already');
    expect(readdirSync(folder)).to.eql(['spec.yaml']);
    expect(readFileSync(join(folder, 'spec.yaml'), 'utf8')).to.equal('mine');
  });
});
