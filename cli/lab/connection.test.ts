import { expect } from 'chai';
import { addressOf } from './connection.ts';

describe('addressOf', () => {
  it('leaves out the user name and the password', () => {
    expect(addressOf('rediss://ann:se%40cret@127.0.0.1:6380/2')).to.equal('rediss://127.0.0.1:6380/2');
  });

  it('refuses, without echoing it, anything else that could hold a password', () => {
    for (const url of [
      '127.0.0.1:6379',
      'redis://127.0.0.1?password=hunter',
      'redis://:1/hunter@127.0.0.1',
      'hunter',
    ])
      expect(() => addressOf(url)).to.throw(/^--lab takes a URL(?!.*hunter)/);
  });
});
