import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { decodeWav } from '../cli/cab/decode.ts';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { Bench } from '../harness/bench/bench.ts';
import { nominalCode } from '../harness/spec/code-table.ts';
import { loadRig } from '../rigs/load-rig.ts';
import { loadSpec } from '../testplans/load-spec.ts';
import { setTimeout as sleep } from 'node:timers/promises';
import { needPrograms } from './outside.ts';

const SOUND_CARD = fileURLToPath(new URL('fixtures/sound_card.py', import.meta.url));
const { codes } = loadSpec();

/** Sends each aspect for some seconds. Gives the windows of those stimuli, in monotonic seconds. */
async function play(folder, player, aspects, seconds) {
  const keys = { sampleRate: '8 kHz', buffer: '500 ms', timeout: '2 s', latency: { output: '200 ms' } };
  const links = { card: { type: 'audio', player, fullScale: '10 A', ...keys } };
  writeFileSync(join(folder, 'rig.yaml'), JSON.stringify({ links, safeState: [{ 'track.code': 'off' }] }));
  const bench = new Bench(await loadRig(join(folder, 'rig.yaml')));
  const windows = [];
  try {
    await bench.open();
    bench.leaveSafeState();
    for (const aspect of aspects) {
      const { earliest, latest } = await bench.clock.first(
        bench.outputs.drive({ 'track.code': nominalCode(codes, aspect) }),
      );
      windows.push([earliest, latest].map((ms) => ms / 1000 + Number(bench.clock.originNs) / 1e9));
      await sleep(seconds * 1000);
    }
  } finally {
    await bench.close();
  }
  expect(bench.stopped).to.equal(undefined);
  return windows;
}

describe('track code through a player command', () => {
  it('reaches sox whole, at the right current, and ends in silence', async function () {
    needPrograms(this, 'sox');
    const folder = scratchFolder();
    await play(
      folder,
      'sox -t s16 -r 8000 -c 1 - heard.wav'.split(' '),
      ['clear-150', 'approach-limited'],
      2.5,
    );
    const heard = decodeWav(join(folder, 'heard.wav'), codes.aspects);
    expect(heard.map(({ aspect }) => aspect)).to.eql([
      'restricting',
      'clear-150',
      'approach-limited',
      'restricting',
    ]);
    expect(heard[1].carriers[1].level).to.be.closeTo(0.2, 0.004);
  });

  it('is played inside the window that we give it', async function () {
    needPrograms(this, 'python3');
    const folder = scratchFolder();
    const [[earliest, latest]] = await play(folder, ['python3', SOUND_CARD, 'instant'], ['approach'], 0);
    expect(Number(readFileSync(join(folder, 'instant'), 'utf8'))).to.be.within(earliest, latest);
  });
});
