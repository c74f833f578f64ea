import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { BenchBusy, withLocks } from './locks.ts';

const HOLDER = fileURLToPath(new URL('fixtures/hold-lock.ts', import.meta.url));
const [A, B] = ['a', 'b'].map((name) => `device:/test/${process.pid}/${name}`);

const rigOn = (...endpoints) => ({
  file: { path: 'bench.yaml' },
  links: endpoints.map((endpoint) => ({ link: { endpoints: [endpoint] } })),
});
const attempt = (...endpoints) =>
  withLocks(rigOn(...endpoints), {}, async () => 'ran').catch((error) => error);

describe('device locks', () => {
  it('refuses a rig that shares any device, names the holder, and keeps none of the others', async () => {
    await withLocks(rigOn(B), {}, async () => {
      const refusal = await attempt(A, B);
      expect(refusal).to.be.instanceOf(BenchBusy);
      expect(refusal.message).to.include(`${B} is in use by`).and.include(`process ${process.pid}`);
      expect(await attempt(A)).to.equal('ran');
    });
  });

  it('lets one rig name a device twice, and frees it however the work ends', async () => {
    await withLocks(rigOn(A, A), {}, () => Promise.reject(new Error('broke'))).catch(() => undefined);
    expect(await attempt(A)).to.equal('ran');
  });

  it('knows a host by its name and by its address', async () => {
    const refusal = await withLocks(rigOn(`tcp:localhost:${process.pid}`), {}, () =>
      attempt(`tcp:127.0.0.1:${process.pid}`),
    );
    expect(refusal).to.be.instanceOf(BenchBusy);
  });

  it('gives waiting runs the bench one at a time, whatever order they list devices in', async () => {
    const log = [];
    const work = async () => log.push('in') && log.push(await sleep(20, 'out'));
    const write = process.stderr.write;
    let said = '';
    process.stderr.write = (text) => Boolean((said += text));
    try {
      await Promise.all(
        [rigOn(A, B), rigOn(B, A), rigOn(B)].map((rig) => withLocks(rig, { wait: true }, work)),
      );
    } finally {
      process.stderr.write = write;
    }
    expect(log.join(' ')).to.equal('in out in out in out');
    expect(said).to.match(/is in use by .* Waiting/);
  });

  it('holds while its holder is suspended, and is free at once when it is killed', async () => {
    const holder = spawn(process.execPath, ['--import', 'tsx', HOLDER, 'run', A]);
    try {
      await once(holder.stdout, 'data');
      expect((await attempt(A)).message).to.include(
        `process ${holder.pid} (cabbench run, rig held.yaml, since`,
      );
      holder.kill('SIGSTOP');
      expect((await attempt(A)).message).to.include('does not answer');
    } finally {
      holder.kill('SIGKILL');
    }
    await once(holder, 'exit');
    expect(await attempt(A)).to.equal('ran');
  });
});
