import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { cabbench, scratchFolder } from './fixtures/cabbench.ts';

describe('--json', () => {
  it("sends what a user's plan logs to standard error", async () => {
    const cwd = scratchFolder();
    writeFileSync(
      join(cwd, 'chatty.plan.js'),
      "console.log('loading'); it('logs', () => console.log('hello'));",
    );
    const { json, stderr } = await cabbench(['run', 'chatty.plan.js', '--json'], { cwd });
    expect(json().map(({ type }) => type)).to.deep.equal(['test', 'run']);
    expect(stderr).to.include('loading\nhello\n');
  });
});
