import { expect } from 'chai';
import fc from 'fast-check';
import { nameOf, readBlocks, writeBlocks } from './blocks.ts';
import { sizeOf } from './fields.ts';

const at = (address, keys) => ({ station: 1, table: 'holding', format: 'uint16', address, ...keys });
const span = (start, count) => Array.from({ length: count }, (_, index) => start + index);

describe('Modbus blocks', () => {
  it('merges neighbours, and keeps stations and tables apart', () => {
    const fields = [
      at(2),
      at(0, { format: 'int32' }),
      at(4),
      at(5, { station: 2 }),
      at(3, { table: 'input' }),
    ];
    expect(readBlocks(fields, 0).map(nameOf)).to.eql([
      'station 1 holding 0-2',
      'station 1 holding 4',
      'station 1 input 3',
      'station 2 holding 5',
    ]);
  });

  it('crosses only as many unnamed addresses as it may', () => {
    expect(readBlocks([at(0), at(3), at(7)], 2).map(nameOf)).to.eql([
      'station 1 holding 0-3',
      'station 1 holding 7',
    ]);
  });

  it('stays within the size of a request, and never splits a value', () => {
    const floats = span(0, 70).map((index) => at(2 * index, { format: 'float32' }));
    expect(readBlocks(floats, 0).map(({ count }) => count)).to.eql([124, 16]);
    expect(writeBlocks(floats).map(({ count }) => count)).to.eql([122, 18]);
  });

  it('writes in the order given', () => {
    expect(writeBlocks([at(9), at(1), at(0)]).map(({ start }) => start)).to.eql([9, 0]);
  });

  it('covers every field, and no address that none names', () => {
    const field = fc
      .tuple(fc.nat(40), fc.constantFrom('uint16', 'float32'))
      .map(([address, format]) => at(address, { format }));
    fc.assert(
      fc.property(fc.array(field, { maxLength: 25 }), (fields) => {
        const blocks = readBlocks(fields, 0);
        const named = new Set(fields.flatMap((one) => span(one.address, sizeOf(one))));
        expect(blocks.flatMap(({ start, count }) => span(start, count))).to.have.members([...named]);
        expect(blocks.flatMap((block) => block.fields)).to.have.members(fields);
      }),
      { seed: 1 },
    );
  });
});
