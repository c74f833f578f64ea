import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect } from 'chai';
import { observe } from '../../adapters/serial/fixtures/observe.ts';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import { VirtualClock } from '../../harness/time/virtual-clock.ts';
import { loadEnds } from './load-ends.ts';

const RIG = `
unit: { emulated: true }
links:
  can: { type: slcan, host: 127.0.0.1, port: 0, dbc: bus.dbc }
signals:
  acses.transponder: { message: Telegram, split: iso-tp }
safeState: []
`;

describe('the far end of a CAN link', () => {
  it('takes a message that carries bytes', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'bus.dbc'), 'BO_ 768 Telegram: 8 Bench\n');
    writeFileSync(join(folder, 'rig.yaml'), RIG);
    const { links } = await loadEnds(join(folder, 'rig.yaml'), new VirtualClock(), {});
    const { valuesOf } = observe(links[0].link);
    const socket = new PassThrough().pause();
    links[0].attach(socket);
    socket.emit('data', Buffer.from('O\rt3008031ACF0400000000\r'));
    expect(valuesOf('acses.transponder')).to.deep.equal(['1acf04']);
  });
});
