import { expect } from 'chai';
import { binaryCoding, textCoding } from './slots.ts';

const slot = (type, keys) => ({ signal: 's', type, prefix: Buffer.alloc(0), ...keys });

describe('values in a line of text', () => {
  const decode = (text, ...rest) => textCoding.decode(slot(...rest), Buffer.from(text));

  it('are read by type, field and bit', () => {
    expect(decode(' +1.5E2 ', 'number')).to.equal(150);
    expect(['ON', 'false', '1'].map((text) => decode(text, 'boolean'))).to.eql([true, false, 1]);
    expect(decode('1,approach,3', 'state', { at: 1 })).to.equal('approach');
    expect([0, 4].map((bit) => decode('0x10', 'boolean', { bit }))).to.eql([false, true]);
    expect(decode('00FF', 'message')).to.equal('00ff');
  });

  it('are never guessed', () => {
    for (const text of ['', '12 psi', '1,5', 'NaN', '0x10'])
      expect(() => decode(text, 'number')).to.throw('should be a number');
    expect(() => decode('1,2', 'boolean', { at: 2 })).to.throw('should be a boolean');
    for (const text of ['abc', 'zz'])
      expect(() => decode(text, 'message')).to.throw('should be bytes in hex');
  });

  it('are written without an exponent, and cannot start another line', () => {
    const encode = (value, ...rest) => String(textCoding.encode(slot(...rest), value));
    expect([0.1 + 0.2, 1e-9, true].map((value) => encode(value, 'number'))).to.eql(['0.3', '0', '1']);
    expect(encode(1799.6, 'number', { format: 'uint16' })).to.equal('1800');
    for (const value of ['a\nPOWER=1', NaN, 1e30])
      expect(() => encode(value, 'state')).to.throw('does not fit');
  });
});

describe('values in a binary frame', () => {
  const body = Buffer.from('01feff', 'hex');

  it('are read and written in the byte order of the link', () => {
    const field = slot('number', { at: 1, format: 'int16' });
    expect(['little', 'big'].map((order) => binaryCoding(order).decode(field, body))).to.eql([-2, -257]);
    expect(binaryCoding('little').encode(field, -2)).to.eql(body.subarray(1));
    expect(binaryCoding('big').decode(slot('boolean', { at: 1, bit: 0 }), body)).to.equal(false);
  });

  it('are refused when the frame is short or the value does not fit', () => {
    const { decode, encode } = binaryCoding('big');
    expect(() => decode(slot('number', { at: 3 }), body)).to.throw('needs 4 bytes');
    expect(() => encode(slot('number'), 256)).to.throw('does not fit uint8');
    expect(() => encode(slot('message'), 'abc')).to.throw('does not fit a message');
  });
});
