import { expect } from 'chai';
import fc from 'fast-check';
import { bitsToHex, flipBit, hexToBits } from '../bits.ts';
import { anyMessage } from './fixtures/arbitraries.ts';
import { airTimeMs, decodeFrame, encodeBlock, encodeFrame, frameOfBlock } from './frame.ts';
import { frontMessage, rearMessage } from './message.ts';

const SEEDED = { seed: 1, numRuns: 200 };
const REPORT = rearMessage({ unitId: 4321, pressure: 90 });
const REQUEST = frontMessage(4321, 'status-request');

describe('end-of-train frames', () => {
  it('give back any message', () => {
    fc.assert(
      fc.property(anyMessage, (message) => {
        expect(decodeFrame(message.direction, encodeFrame(message))).to.deep.equal(message);
      }),
      SEEDED,
    );
  });

  it('take 120 ms from the rear and 560 ms from the front', () => {
    expect([REPORT, REQUEST].map(encodeFrame).map(airTimeMs)).to.deep.equal([120, 560]);
  });

  it('send fields least significant bit first', () => {
    const data = encodeBlock(frontMessage(1, 'emergency')).slice(0, 30);
    expect(data).to.equal('11' + '000' + '1'.padEnd(17, '0') + '01010101');
  });

  it('are refused, never corrected, with one to six wrong bits in the block', () => {
    const places = fc.uniqueArray(fc.nat(62), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(anyMessage, places, (message, wrong) => {
        const frame = frameOfBlock(message.direction, wrong.reduce(flipBit, encodeBlock(message)));
        expect(decodeFrame(message.direction, frame)).to.equal(undefined);
      }),
      SEEDED,
    );
  });

  it('are refused with the wrong parity', () => {
    const frame = frameOfBlock('front-to-rear', flipBit(encodeBlock(REQUEST), 63));
    expect(decodeFrame('front-to-rear', frame)).to.equal(undefined);
  });

  it('need only one good copy from the front, and take no vote among bad ones', () => {
    const spoil = (...copies) =>
      bitsToHex(copies.map((copy) => 480 + copy * 65).reduce(flipBit, hexToBits(encodeFrame(REQUEST))));
    for (const frame of [spoil(0, 1), spoil(0, 2), spoil(1, 2)])
      expect(decodeFrame('front-to-rear', frame)).to.deep.equal(REQUEST);
    expect(decodeFrame('front-to-rear', spoil(0, 1, 2))).to.equal(undefined);
  });

  it('give nothing when good copies disagree', () => {
    const frame =
      encodeFrame(REQUEST).slice(0, -16) + bitsToHex(encodeBlock(frontMessage(4321, 'emergency')));
    expect(decodeFrame('front-to-rear', frame)).to.equal(undefined);
  });

  it('are found when a modem loses part of the preamble', () => {
    const frame = bitsToHex(hexToBits(encodeFrame(REPORT)).slice(61) + '00000');
    expect(decodeFrame('rear-to-front', frame)).to.deep.equal(REPORT);
  });

  it('are not read when cut short, going the other way, or not hex', () => {
    for (const frame of [
      '',
      encodeFrame(REPORT).slice(0, -2),
      encodeFrame(REQUEST),
      `${encodeFrame(REPORT)}zz`,
    ])
      expect(decodeFrame('rear-to-front', frame)).to.equal(undefined);
  });

  it('refuse a value that does not fit its field', () => {
    for (const unitId of [2 ** 17, -1, 1.5, NaN])
      expect(() => encodeFrame({ ...REPORT, unitId })).to.throw(/unitId is .* from 0 to 131071/);
  });
});
