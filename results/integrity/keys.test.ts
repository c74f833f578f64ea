import { expect } from 'chai';
import { scratchFile } from '../fixtures/runs.ts';
import { readPrivateKey, readPublicKey } from './keys.ts';

describe('a file that is not a key', () => {
  it('is refused with the way to get the kind that was wanted', () => {
    const path = scratchFile('key.pem', 'not a key');
    expect(() => readPrivateKey(path)).to.throw('openssl genpkey');
    expect(() => readPublicKey(path)).to.throw('openssl pkey -in key.pem -pubout');
  });
});
