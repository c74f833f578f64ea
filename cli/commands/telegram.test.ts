import { expect } from 'chai';
import { cabbench } from '../fixtures/cabbench.ts';

describe('cabbench telegram', () => {
  it('decodes what it encoded, and refuses it with one bit changed', async () => {
    const fields = [
      'set=7',
      'restriction-type=curve',
      'restriction-distance=1 mi',
      'restriction-grade=-0.5%',
    ];
    const hex = (await cabbench(['telegram', 'encode', ...fields])).stdout.trim();
    const [good, bad] = await Promise.all(
      [hex, hex.replace(/^1acf0/, '1acf8')].map((one) => cabbench(['telegram', 'decode', '--json', one])),
    );
    expect(good.json()[0].values).to.include({
      set: 7,
      'restriction-distance': 5280,
      'restriction-grade': -0.5,
    });
    expect(bad.code).to.equal(2);
    expect(bad.json()[0].refusal).to.match(/^check is 0x/);
  });

  it('lists the transponders of a layout', async () => {
    const rows = (await cabbench(['telegram', 'list', 'curve-30', '--json'])).json();
    expect(
      rows.map(({ transponder, values }) => [transponder, values['restriction-speed-passenger']]),
    ).to.deep.equal([
      ['a', 0],
      ['b', 30],
    ]);
  });
});
