import { expect } from 'chai';
import { InputError } from '../input-error.ts';
import { CsvTable } from './table.ts';
import { TimeColumn } from './time-column.ts';

function read(cells, { header = 'time;x', dateOrder = undefined } = {}) {
  const table = new CsvTable('log.csv', [Buffer.from([header, ...cells].join('\n'))], {
    wanted: 'a time',
    isHeader: () => true,
  });
  const times = new TimeColumn(table, table.column(['time']), dateOrder);
  const ms = [...table.rows()].map((row) => times.readMs(row));
  return { shown: ms.map((one) => times.show(one)), spanMs: ms.at(-1) - ms[0] };
}

describe('TimeColumn', () => {
  it('reads one instant in every spelling', () => {
    for (const cell of [
      '2009-06-22T16:57:20.5',
      '2009/6/22 16:57:20,500',
      '20090622 16:57:20.5',
      '6/22/09 4:57:20.5 PM',
      '22/06/2009, 4:57:20.5\u202fp.m.',
      '22.06.2009 16:57:20.5',
      '22-Jun-09 16:57:20.5',
      'Monday, June 22, 2009 16:57:20.5',
    ])
      expect(read([cell]).shown, cell).to.deep.equal(['2009-06-22T16:57:20.500']);
    expect(read(['22.06.2009;16:57:20.5'], { header: 'Date;Time' }).shown).to.deep.equal([
      '2009-06-22T16:57:20.500',
    ]);
    expect(read(['39986,706487269'], { header: 'time (days);x' }).shown).to.deep.equal([
      '2009-06-22T16:57:20.500',
    ]);
  });

  it('reads numbers in the unit of the heading', () => {
    expect(read(['-1', '0,1', '1245689840,1']).shown).to.deep.equal([-1, 0.1, 1245689840.1]);
    expect(read(['1500'], { header: 'time_ms;x' }).shown).to.deep.equal([1.5]);
  });

  it('runs past midnight', () => {
    expect(read(['23:59:59', '0:00:01'])).to.deep.equal({
      shown: ['23:59:59.000', '00:00:01.000'],
      spanMs: 2000,
    });
    expect(read(['11:59:59 PM', '12:00:01 AM']).spanMs).to.equal(2000);
    expect(read(['23:59:59', '24:00:00', '00:00:01']).spanMs).to.equal(2000);
    expect(read(['30/06/2009 23:59:59', '01/07/2009 00:00:01']).spanMs).to.equal(2000);
  });

  it('follows a change of UTC offset', () => {
    expect(read(['2009-11-01T01:59:59-04:00', '2009-11-01T01:00:01-0500'])).to.deep.equal({
      shown: ['2009-11-01T01:59:59.000-04:00', '2009-11-01T02:00:01.000-04:00'],
      spanMs: 2000,
    });
  });

  it('takes the order of day and month from an option', () => {
    expect(read(['03/04/2024 1:00:00'], { dateOrder: 'dmy' }).shown[0]).to.contain('2024-04-03');
    expect(read(['03/04/2024 1:00:00'], { dateOrder: 'mdy' }).shown[0]).to.contain('2024-03-04');
  });

  for (const [cells, message] of [
    [['03/04/2024 1:00:00'], 'log.csv:2: the date "03/04/2024" is ambiguous'],
    [['13/04/2024 1:00:00', '04/14/2024 1:00:00'], 'log.csv:3: "04/14/2024" is not in the order dmy'],
    [['2009-02-30 1:00:00'], '"2009-02-30" is not a date'],
    [['6/22/2009 16:57'], 'lost its hours or its seconds'],
    [['57:20.5'], 'lost its hours or its seconds'],
    [['2009-06-22'], 'is not a time'],
    [['####'], 'is not a time'],
    [['16:61:00'], 'is not a time of day'],
    [['39986.706487'], "a spreadsheet's day number"],
    [['1245689840500'], 'too large to be seconds'],
    [['5', '4'], 'log.csv:3: time goes back from 5 to "4"'],
    [['12:59:59', '1:00:00'], 'time goes back'],
    [['23:59:58', '00:00:01', '23:59:59'], 'log.csv:4: time goes back'],
    [['5', '1:00:00'], 'is a time of day, but the first row has a number'],
    [['2009-06-22 1:00:00Z', '2009-06-22 1:00:01'], 'the first row has a time with a zone'],
  ]) {
    it(`refuses ${cells.join(', ')}`, () => expect(() => read(cells)).to.throw(InputError, message));
  }
});
