import { join } from 'node:path';
import { expect } from 'chai';
import { capture } from '../../harness/wayside/fixtures/captures.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';
import { writeWav } from '../wav/wav-file.ts';

describe('cabbench oscillation', () => {
  it('scales a WAV file, and does not clear a type 4 whose scale is unknown', async () => {
    const path = join(scratchFolder(), 'scope.wav');
    const samples = capture({ externalV: 0.5 }).map((volts) => volts / 5);
    writeWav(path, { sampleRateHz: 2e6, sampleCount: samples.length }, (block) => block.set(samples));
    const scaled = await cabbench(['oscillation', path, '--full-scale', '5', '--json']);
    expect(scaled.json()[0]).to.include({ type: 4, action: true, audioHz: 2100 });
    expect(scaled.json()[0].amplitudeMv).to.be.closeTo(500, 50);
    expect(scaled.code).to.equal(1);
    const unscaled = await cabbench(['oscillation', path]);
    expect(unscaled.stdout).to.contain('cannot rule out');
    expect(unscaled.code).to.equal(3);
  });
});
