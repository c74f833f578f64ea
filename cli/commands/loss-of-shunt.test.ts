import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';

describe('cabbench loss-of-shunt', () => {
  it('prints each finding as JSON, and exits 1', async () => {
    const path = join(scratchFolder(), 'log.csv');
    const rows = ['Time;Circuit;State', '23:59:50;A;Occupied', '23:59:59;B;Occupied', '0:00:01,5;A;Vacant'];
    writeFileSync(path, `\ufeff${rows.join('\r\n')}`, 'utf16le');
    const { code, json, stderr } = await cabbench(['loss-of-shunt', path, '--order', 'A,B,C', '--json']);
    expect(json()).to.deep.equal([
      {
        time: '00:00:01.500',
        circuit: 'A',
        rule: 'three-second',
        line: 4,
        detail: 'vacant 2.5 s after B became occupied',
      },
    ]);
    expect(stderr).to.contain('No row is about "C"');
    expect(code).to.equal(1);
  });
});
