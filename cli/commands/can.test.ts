import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { UNIT_DBC } from '../../adapters/can/fixtures/unit.ts';
import { cabbench, scratchFolder, startCabbench } from '../fixtures/cabbench.ts';

describe('cabbench can decode', () => {
  it('decodes what it can, and accounts for every other line', async () => {
    const cwd = scratchFolder();
    const lines = [
      '100#12138807',
      '20000100#12138807',
      '100#1213',
      '100#R',
      '7FF#00',
      '100#1213880',
      '00000100#10270000',
    ];
    writeFileSync(join(cwd, 'a.log'), lines.map((frame, index) => `(${index}.5) can0 ${frame}\n`).join(''));
    const { code, stderr, json } = await cabbench(['can', 'decode', 'a.log', '--dbc', UNIT_DBC, '--json'], {
      cwd,
    });
    expect(json()).to.deep.equal([
      {
        time: 0.5,
        id: 256,
        message: 'Status',
        signals: { Aspect: 2, Penalty: -1, Alarm: 0, Pipe: 500, Count: 7 },
        extended: false,
        interface: 'can0',
      },
      {
        time: 6.5,
        id: 256,
        message: 'Drive',
        signals: { Speed: 100, Acknowledge: 0, Valid: 0, Mode: 0, Count: 0 },
        extended: true,
        interface: 'can0',
      },
    ]);
    expect(stderr.trim().split('\n')).to.deep.equal([
      'cabbench: a.log:2: error frame: restarted after bus-off',
      'cabbench: a.log:3: a frame of Status has 2 bytes, and the DBC says 4',
      'cabbench: a.log:6: "(5.5) can0 100#1213880" is not a frame as candump writes it',
      'cabbench: a.log: frames decoded: 2; error frames: 1; frames that do not fit the DBC: 1; remote requests: 1; ' +
        'frames with an id that is not in the DBC: 1 (7FF); unreadable lines: 1',
    ]);
    expect(code).to.equal(2);
  });

  it('prints one interface of a live pipe for people', async () => {
    const { child, ended } = startCabbench(['can', 'decode', '-', '--dbc', UNIT_DBC, '--interface', 'can1']);
    child.stdin.write('  can0  100   [4]  00 00 00 00\n  can1  100   [4]  02 13 88 07\n');
    child.stdout.once('data', () => child.stdin.end());
    expect(await ended).to.include({
      code: 0,
      stderr: '',
      stdout:
        'can1  100  Status  Aspect = 2 (Approach Limited), Penalty = 0, Alarm = 0, Pipe = 500 kPa, Count = 7\n',
    });
  });
});
