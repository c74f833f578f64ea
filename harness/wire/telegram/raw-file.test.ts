import { expect } from 'chai';
import { YamlFile } from '../../input/yaml-file.ts';
import { parseRawTelegrams } from './raw-file.ts';

const parse = (text) => parseRawTelegrams(new YamlFile('raw.yaml', text));

describe('raw telegram file', () => {
  it('keeps hex that looks like a number as it was typed', () => {
    expect([...parse('7: { a: 0012, b: 12e4 }\n"8": { a: 0x00FF, b: 1A CF }')]).to.deep.equal([
      [7, { a: '0012', b: '12e4' }],
      [8, { a: '00ff', b: '1acf' }],
    ]);
  });

  it('refuses half a byte, half a set and a key that is no set', () => {
    expect(() => parse('7:\n  a: 1acf\n  b: 1ac')).to.throw('raw.yaml:3: 7.b: write whole bytes in hex');
    expect(() => parse('7: { a: 1acf }')).to.throw('7.b: this is missing');
    expect(() => parse('east: { a: 1a, b: 1a }')).to.throw('the number of a transponder set');
  });
});
