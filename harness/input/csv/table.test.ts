import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '../input-error.ts';
import { CsvTable } from './table.ts';

const LAYOUT = { wanted: 'a time', isHeader: (columns) => columns.some(({ name }) => name === 'time') };
const SEEDED = { seed: 6, numRuns: 150 };

function* pieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
const open = (content, size = 65_536, layout = LAYOUT) =>
  new CsvTable('log.csv', pieces(Buffer.from(content), size), layout);
const cellsOf = (...args) => [...open(...args).rows()].map(({ cells }) => cells);
function numbersOf(content) {
  const table = open(content);
  return [...table.rows()].map((row) => table.number(row, 1));
}
/** Enough rows that what follows is streamed, and not part of the file's head. */
const PADDING = `0,${'x'.repeat(998)}\n`.repeat(70);

describe('CsvTable', () => {
  it('gives back any cells and their lines, however the file is saved and cut into chunks', () => {
    const cell = fc
      .string({ unit: fc.constantFrom(...'ab é€",;\t\n😀'), maxLength: 8 })
      .map((text) => `x${text}y`);
    const files = fc.record({
      rows: fc.array(fc.tuple(cell, cell), { maxLength: 6 }),
      separator: fc.constantFrom(',', ';', '\t', '|', ', '),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
      encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'utf32le'),
      addBOM: fc.boolean(),
      size: fc.integer({ min: 1, max: 9 }),
    });
    const check = ({ rows, separator, lineEnd, encoding, addBOM, size }) => {
      const quote = (text) => (/[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const lines = rows.map((row) => row.map(quote).join(separator));
      const encode = (text, options) => iconv.encode(text.replaceAll('\n', lineEnd), encoding, options);
      const head = encode(`time,note\n${PADDING}`.replaceAll(',', separator), { addBOM });
      const chunks = [head.subarray(0, size), head.subarray(size), ...pieces(encode(lines.join('\n')), size)];
      const read = [...new CsvTable('log.csv', chunks, LAYOUT).rows()].slice(70);
      const lineOf = (index) => 72 + lines.slice(0, index).flatMap((line) => line.split('\n')).length;
      expect(read).to.deep.equal(rows.map((cells, index) => ({ line: lineOf(index), cells })));
    };
    fc.assert(fc.property(files, check), { ...SEEDED, numRuns: 80 });
  });

  it('either reads any bytes or refuses them as bad input', () => {
    const tail = fc.string({ unit: fc.constantFrom(...'1,;" \n\r\0\xff#') });
    const check = (text) => {
      try {
        numbersOf(Buffer.from(`time,v\n${text}`, 'latin1')).forEach((value) => expect(value).to.be.finite);
      } catch (error) {
        expect(error).to.be.instanceOf(InputError);
        expect(error.message).to.match(/^log\.csv:\d+: /);
      }
    };
    fc.assert(fc.property(tail, check), SEEDED);
  });

  it('reads a Windows-1252 accent that comes late, even beside UTF-8', () => {
    const bytes = Buffer.concat([
      Buffer.from(`time,note\n${PADDING}1,Süd\n`),
      iconv.encode('2,Süd €\n', 'cp1252'),
    ]);
    expect(cellsOf(bytes, 1000).slice(70).flat()).to.deep.equal(['1', 'Süd', '2', 'Süd €']);
  });

  it('passes over titles, blank rows, comments and a repeated header, and keeps count of lines', () => {
    const text = 'sep=;\nExport, of "today\n;\nTIME ;Note\n1;a\n\n;\n# note\nTIME;Note\n#N/A;b;\n\x1a';
    expect([...open(text).rows()]).to.deep.equal([
      { line: 5, cells: ['1', 'a'] },
      { line: 10, cells: ['#N/A', 'b', ''] },
    ]);
  });

  it('takes units from headings and from a row of units', () => {
    const named = (text) => open(text).columns.map(({ name, unit }) => [name, unit]);
    expect(named('Time (ms),Track_Circuit,v [mV],t_s,Channel A').flat()).to.deep.equal([
      'time',
      'ms',
      'track circuit',
      undefined,
      'v',
      'mV',
      't',
      's',
      'channel a',
      undefined,
    ]);
    expect(named('Time,CH1\n(ms),Volt\n').flat()).to.deep.equal(['time', 'ms', 'ch1', 'V']);
  });

  it('finds a table with no header by its data, and does not drop a damaged first row', () => {
    const layout = { ...LAYOUT, isData: ([, state]) => state === 'on' };
    expect(cellsOf('Title\n1,of\n2,on\n', 99, layout).flat()).to.deep.equal(['1', 'of', '2', 'on']);
  });

  it('reads numbers with either decimal mark', () => {
    expect(numbersOf('time;v\n0;1,5\n1;1,234\n2;−1.234,5\n3;1\u00a0234,5\n4;1,5E-3')).to.deep.equal([
      1.5, 1.234, -1234.5, 1234.5, 0.0015,
    ]);
    expect(numbersOf('time,v\n0,1.234\n1,"1,234.5"\n2,１２')).to.deep.equal([1.234, 1234.5, 12]);
  });

  for (const [text, message] of [
    ['', 'log.csv: the file is empty'],
    ['a,b\n1,2', 'log.csv: found no header row with a time'],
    ['PK\x03\x04', 'Save the sheet as CSV'],
    ['time,v\n0,"1,234"', 'log.csv:2: "1,234" is ambiguous'],
    ['time;v\n0,5;1.234', 'log.csv:2: "1.234" is ambiguous'],
    ['time,v\n0,1\n1,', 'log.csv:3: column 2 should be a number, not an empty cell'],
    ['time,v\n0,0x10', 'not "0x10"'],
    ['time,v\n0,1e999', 'not "1e999"'],
    ['time,v\n0,1,5', 'log.csv:2: the row has 3 cells and the table has 2 columns'],
    ['time,v\n0,1\n1,"2\n2,3\n', 'log.csv:3: a quoted cell does not end properly'],
    ['time,v\n0,"1"2\n1,"2"\n', 'log.csv:2: a quoted cell does not end properly'],
    [`time,v\n0,${'1'.repeat(1_100_000)}`, 'log.csv:2: the row is longer than the limit'],
  ]) {
    it(`says: ${message}`, () => expect(() => numbersOf(text)).to.throw(InputError, message));
  }

  it('refuses two columns of one name', () => {
    expect(() => open('time,Time').column(['time'])).to.throw('two columns are named "time"');
  });
});
