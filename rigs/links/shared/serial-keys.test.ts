import { expect } from 'chai';
import { failureOf } from '../../../adapters/serial/fixtures/observe.ts';
import { createLink, setupFor } from '../fixtures/setup.ts';
import serial from '../serial.ts';
import { serialProtocol } from './serial-keys.ts';

const message = (prefix) => ({ type: 'message', prefix });
const level = { a: { prefix: '01' } };

describe('serial keys in a rig', () => {
  const mistakes = [
    [{}, { a: message('A') }, /link: a dead link would look like a quiet one/],
    [{ reports: 'changes' }, level, /link: a dead link would look like a quiet one/],
    [{}, { a: { direction: 'output' } }, /link: nothing would show that outputs arrive/],
    [{ ping: 'P' }, level, /link.ping: add alive/],
    [{ ping: 'P', alive: 'P' }, level, /link.alive: .*echo/],
    [{ ack: 'OK', alive: 'O' }, level, /link.alive: .*those of ack/],
    [{ alive: '' }, level, /link.alive: this is empty/],
    [{ alive: 'OK\n' }, level, /link.alive: leave out the line end/],
    [{ start: 'AA' }, level, /link.start: this needs framing: length/],
    [{ ack: '0' }, level, /a.prefix: .*those of ack/],
    [{}, { a: { prefix: 'P' }, b: { prefix: 'P2' } }, /b.prefix: .*those of a/],
    [{}, { a: { prefix: 'P' }, b: message('P') }, /b.prefix: .*those of a/],
    [{}, { a: { prefix: 1 } }, /put this in quotes/],
    [{ framing: 'slip' }, { a: { prefix: '1' } }, /a.prefix: give whole bytes in hex/],
    [{ framing: 'slip' }, { a: { bit: 8 } }, /a.bit: a uint8 has no bit 8/],
    [{}, { a: { ...message('A'), at: 1 } }, /a.at: a message is all/],
    [{}, { a: { direction: 'output', bit: 1 } }, /a.bit: an output is sent alone/],
    [{}, { a: { type: 'record' } }, /a: .*this is a record/],
  ];
  for (const [options, signals, refusal] of mistakes) {
    it(`refuses ${JSON.stringify([options, signals])}`, async () => {
      expect(
        await failureOf(createLink(serial, { host: '127.0.0.1', port: 1, ...options }, signals)),
      ).to.match(refusal);
    });
  }

  it('sets the framing', () => {
    const wrapped = (options) =>
      serialProtocol(setupFor(serial, options, level)).framing.wrap(Buffer.from('123456789'));
    expect(wrapped({ framing: 'slip', checksum: 'crc16-modbus' }).toString('hex')).to.match(/39374bc0$/);
    expect(
      wrapped({ framing: 'slip', checksum: 'crc16-modbus', checksumOrder: 'big' }).toString('hex'),
    ).to.match(/394b37c0$/);
    expect(wrapped({ framing: 'length', start: '0xAA 0x55', byteOrder: 'little' }).toString('hex')).to.match(
      /^aa55090031/,
    );
    expect(String(wrapped({ lineEnd: 'crlf', checksum: 'sum8' }))).to.equal('123456789*DD\r\n');
  });
});
