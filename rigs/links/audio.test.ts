import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import { NO_CODE } from '../../harness/wire/track-code.ts';
import { loadRig } from '../load-rig.ts';

const code = (change = {}) => ({
  channels: [{ carrierHz: 100, ratePpm: 0, dutyPercent: 50, currentA: 2, ...change }],
});

async function rigWith(player, change = {}) {
  const folder = scratchFolder();
  const keys = {
    fullScale: '4 A',
    sampleRate: '2 kHz',
    buffer: '1 s',
    timeout: '5 s',
    latency: { output: '5 ms' },
  };
  const card = { type: 'audio', player, ...keys, ...change };
  writeFileSync(join(folder, 'rig.yaml'), JSON.stringify({ links: { card }, safeState: [] }));
  const rig = await loadRig(join(folder, 'rig.yaml'));
  return { folder, rig, link: rig.links[0].link };
}

async function openingError(player) {
  const { link } = await rigWith(player);
  return link
    .open()
    .catch((error) => error.message)
    .finally(() => link.close());
}

describe('the audio link', () => {
  it('streams silence, then the code to scale with no sample lost, and no faster than the clock', async () => {
    const { folder, link, rig } = await rigWith(['sh', '-c', 'cat > out.pcm']);
    await link.open();
    await firstValueFrom(link.write({ 'track.code': code() })).finally(() => link.close());

    const samples = new Int16Array(new Uint8Array(readFileSync(join(folder, 'out.pcm'))).buffer);
    const first = samples.findIndex((value) => value !== 0);
    expect(first).to.be.at.least(2000);
    expect(samples.length - first).to.be.at.least(1999);
    expect(samples.length).to.be.below(2 * (rig.clock.now() + 1001));
    for (let index = first; index < samples.length; index++)
      expect(samples[index]).to.be.closeTo(32768 * Math.SQRT1_2 * Math.sin((Math.PI * index) / 10), 1);
  });

  it('says why a player did not start, or ran dry, and ends one that lingers', async () => {
    expect(await openingError(['no-such-player'])).to.equal('there is no program "no-such-player"');
    expect(await openingError(['sh', '-c', 'echo device busy >&2; exit 3'])).to.equal(
      'sh ended with exit code 3: device busy',
    );
    const [, pid] = /ran out of samples: underrun (\d+)/.exec(
      await openingError(['sh', '-c', 'echo underrun $$ >&2; sleep 60']),
    );
    expect(() => process.kill(Number(pid), 0)).to.throw('ESRCH');
  });

  it('refuses a code that would clip or alias', async () => {
    const { refuses } = (await rigWith(['cat'])).rig.ports.get('track.code');
    expect([refuses(code()), refuses(NO_CODE)]).to.eql([undefined, undefined]);
    expect(refuses(code({ currentA: 3 }))).to.include('peaks at 4.2 A');
    expect(refuses(code({ carrierHz: 1000 }))).to.include('sample rate above 2000 Hz');
  });

  it("refuses a rig that leaves out the player's latency, or gives a shell line", async () => {
    expect(await rigWith(['cat'], { latency: {} }).catch(String)).to.include("player's own buffer");
    expect(await rigWith('aplay -q').catch(String)).to.match(/player.*list/);
  });
});
