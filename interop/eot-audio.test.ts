import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { filter, firstValueFrom, map, take, takeUntil, toArray } from 'rxjs';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { Bench } from '../harness/bench/bench.ts';
import { AIR_FORMATS } from '../harness/wire/eot/air-format.ts';
import { encodeBlock } from '../harness/wire/eot/frame.ts';
import { frontMessage } from '../harness/wire/eot/message.ts';
import { loadRig } from '../rigs/load-rig.ts';
import { minimodemReads } from './minimodem.ts';
import { needPrograms, sharedPath } from './outside.ts';

const RAW = '-t raw -r 48000 -e signed -b 16 -c 1'.split(' ');

/** Stands in for arecord: it gives a file, and then silence, in real time. */
const PACER = `
const tape = fs.readFileSync('tape.raw'), start = performance.now();
let given = 0;
setInterval(() => {
  const block = Buffer.alloc(2 * Math.floor((performance.now() - start) * 48) - given);
  tape.subarray(given).copy(block);
  given += block.length;
  process.stdout.write(block);
}, 10);`;

describe('the end-of-train audio link, between outside programs', () => {
  it('hears the published recording in real time, and plays a request that minimodem reads', async function () {
    needPrograms(this, 'sox', 'minimodem');
    const folder = scratchFolder();
    const sample = sharedPath(this, 'data/eot/demo3eot.wav');
    execFileSync('sox', ['-V1', sample, ...RAW, join(folder, 'tape.raw'), 'pad', '0.5']);
    const cable = {
      type: 'eot-audio',
      cabledTo: 'rear',
      player: ['sox', ...RAW, '-', 'played.wav'],
      recorder: [process.execPath, '-e', PACER],
      buffer: '2 s',
      timeout: '5 s',
      latency: { input: '10 ms', output: '10 ms' },
    };
    const rig = { unit: { traits: { eotId: 4321 } }, links: { cable }, safeState: [] };
    writeFileSync(join(folder, 'rig.yaml'), JSON.stringify(rig));
    const request = frontMessage(4321, 'status-request');

    const bench = new Bench(await loadRig(join(folder, 'rig.yaml')));
    const reports$ = bench.live$.pipe(
      filter(({ signal }) => signal === 'eot.fromRear'),
      take(3),
      takeUntil(bench.stop$),
    );
    const heard = firstValueFrom(
      reports$.pipe(
        map(({ value }) => value.unitId),
        toArray(),
      ),
    );
    try {
      await bench.open();
      await firstValueFrom(bench.outputs.drive({ 'eot.toRear': request }));
      expect(await heard).to.deep.equal([39572, 10690, 19472]);
    } finally {
      await bench.close();
    }
    expect(bench.stopped).to.equal(undefined);
    expect(minimodemReads(join(folder, 'played.wav'))).to.include(
      AIR_FORMATS['front-to-rear'].sync + encodeBlock(request).repeat(2),
    );
  });
});
