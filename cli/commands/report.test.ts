import { generateKeyPairSync } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { read, scratchFile } from '../../results/fixtures/runs.ts';
import { verifyRun } from '../../results/integrity/verify.ts';
import { readResult } from '../../results/read-result.ts';
import { cabbench, scratchFolder, startCabbench } from '../fixtures/cabbench.ts';

describe('a run that does not end well', () => {
  it('is rebuilt, and signed, after kill -9', async () => {
    const out = scratchFolder();
    const run = startCabbench(['run', 'atc', 'cab-signal', '--out', out]);
    while (!run.printed.stdout.includes('PASS') && run.child.exitCode === null) await sleep(10);
    run.child.kill('SIGKILL');
    const shown = (await run.ended).stdout.match(/PASS/g).length;
    expect(verifyRun(out).intact).to.equal(false);

    const { privateKey, publicKey } = generateKeyPairSync('ed25519');
    const key = scratchFile('key.pem', privateKey.export({ type: 'pkcs8', format: 'pem' }));
    const [{ verdict, counts }] = (await cabbench(['report', out, '--key', key, '--json'])).json();
    expect(verdict).to.equal('aborted');
    expect(counts.pass).to.be.at.least(shown);
    expect(read(out, 'report.html')).to.include('The run was interrupted');
    expect(verifyRun(out, { publicKey })).to.include({ intact: true, rebuilt: true });
  });

  it('ends as an error when the disk takes no more', async function () {
    if (process.platform === 'win32') this.skip();
    const out = scratchFolder();
    // The whole journal would be over 2 MB.
    const { code, stdout } = await cabbench(['run', 'atc', '--out', out], { fileBlocks: 1000 });
    expect(code).to.equal(4);
    expect(stdout).to.include('evidence cannot be written');
    expect(readResult(out).verdict).to.equal('error');
    expect(existsSync(join(out, 'manifest.json'))).to.equal(false);
  });
});
