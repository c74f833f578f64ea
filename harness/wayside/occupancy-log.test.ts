import { expect } from 'chai';
import { InputError } from '../input/input-error.ts';
import { OccupancyLog } from './occupancy-log.ts';

const open = (text, order = ['A', 'Süd']) => new OccupancyLog('log.csv', [Buffer.from(text)], order);
const read = (...args) =>
  [...open(...args).findings()].map(({ time, circuit, rule }) => [time, circuit, rule]);

describe('OccupancyLog', () => {
  it('gives one result however the log is laid out', () => {
    for (const text of [
      'time,circuit,state\n0,A,occupied\n10,Süd,occupied\n12.5,A,vacant',
      'Log\n\nSTATUS;Track Circuit;Time (s)\nOccupied;a;0\nOCCUPIED;SU\u0308D;10\nUnoccupied;A;12,5',
      '0,A,occupied\n10,Süd,occupied\n11,Other,failed\n12.5,A,vacant',
      'when (ms)\twhere\twhat\n0\tA\toccupied\n10000\tSüd\toccupied\n12500\tA\tvacant',
      'time,circuit,occupied\n0,A,1\n10,Süd,TRUE\n12.5,A,0',
    ])
      expect(read(text), text).to.deep.equal([[12.5, 'A', 'three-second']]);
  });

  it('names a circuit that the log never mentions', () => {
    const log = open('0,A,occupied\n1,Sud,occupied');
    expect([...log.findings()]).to.deep.equal([]);
    expect(log.absences()).to.deep.equal(['No row is about "Süd". Did you mean "Sud"?']);
    expect(log.rowCount).to.deep.equal({ judged: 1, other: 1 });
  });

  for (const [rows, message] of [
    ['', 'log.csv: the log has no rows'],
    ['0,B,occupied', 'No row is about "A"'],
    ['0,A,1', 'log.csv:2: the state should be occupied or vacant, not "1". It is ambiguous'],
    ['0,A', 'not an empty cell'],
    ['0,,vacant', 'log.csv:2: the row names no circuit'],
  ]) {
    it(`says: ${message}`, () =>
      expect(() => read(`time,circuit,state\n${rows}`)).to.throw(InputError, message));
  }

  it('refuses an order that cannot be followed', () => {
    for (const order of [['A'], ['A', 'a'], ['A', '']])
      expect(() => open('', order)).to.throw('--order needs');
  });
});
