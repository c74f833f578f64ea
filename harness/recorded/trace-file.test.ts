import { expect } from 'chai';
import fc from 'fast-check';
import { csvOf, judgeCsv } from '../../testplans/recorded/fixtures/traces.ts';

const HEADER = 'time,cab.aspect,crew.acknowledge,brake.penalty';
const measuredIn = (...args) =>
  judgeCsv(...args).results.map(({ verdict, measured }) => [verdict, measured.min, measured.max]);

describe('a trace file', () => {
  it('never gives a verdict that the true times contradict, however the rows fall', () => {
    const milliseconds = (min, max) => fc.integer({ min, max }).map((ms) => ms / 1000);
    const property = fc.property(
      milliseconds(3000, 5000),
      milliseconds(5000, 11_000),
      milliseconds(50, 2000),
      (shown, delay, step) => {
        const signals = {
          'cab.aspect': ['clear-125', shown, 'approach'],
          'crew.acknowledge': [0],
          'brake.penalty': [0, shown + delay, 1],
        };
        const [[verdict, min, max]] = measuredIn(csvOf(signals, 20, step));
        expect(delay).to.be.within(min - 1e-6, max + 1e-6);
        expect(max - min).to.be.closeTo(2 * step, 1e-6);
        expect(verdict).not.to.equal(delay > 8 ? 'pass' : 'fail');
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('reads names, words and times as loggers write them', () => {
    const text = [
      'Timestamp;Cab Aspect;crew_acknowledge;BRAKE.PENALTY;Notes',
      '2024-03-01 23:59:58,9;Clear 125;FALSE;off;',
      '2024-03-01 23:59:59,0;APPROACH;FALSE;off;x',
      '2024-03-02 00:00:04,9;Approach;false;0,0;',
      '2024-03-02 00:00:05,0;Approach;no;Applied;',
    ].join('\r\n');
    expect(measuredIn(text)).to.deep.equal([['pass', 5.9, 6.1]]);
    expect(judgeCsv(text).file.ignored).to.deep.equal(['Notes']);
  });

  it('takes a map of columns, with units, inversion and codes', () => {
    const map = `
      columns:
        Elapsed: { signal: time, unit: ms }
        CS: { signal: cab.aspect, map: { 3: approach } }
        PCS: { signal: brake.penalty, invert: true }
        V: { signal: train.speed, unit: km/h }`;
    const rows = (kmh) => `Elapsed,CS,PCS,V\n0,3,1,40\n100,3,1,${kmh}\n6000,3,1,${kmh}\n6100,3,0,${kmh}`;
    expect(measuredIn(rows(54), { map })).to.deep.equal([['pass', 5.9, 6.1]]);
    expect(measuredIn(rows(53), { map })).to.deep.equal([]);
  });

  it('takes a blank as not looked at, and a long gap as doubt, unless the recorder writes on change', () => {
    const text = `${HEADER}\n0,clear-125,0,0\n100,approach,,\n106,,,1`;
    expect(measuredIn(text)).to.deep.equal([['inconclusive', -100, 106]]);
    expect(measuredIn(text, { map: 'resolution: 100 ms' })).to.deep.equal([['pass', 5.9, 6.1]]);
  });

  it('does not take rows that share a coarse stamp for one instant', () => {
    const text = `${HEADER}\n9,clear-125,0,0\n10,clear-125,0,0\n10,approach,0,0\n17,approach,0,0\n18,approach,0,0\n18,approach,0,1`;
    expect(measuredIn(text)).to.deep.equal([['inconclusive', 7, 9]]);
  });

  it('forgets old rows, and still judges from a change of long ago', () => {
    const signals = { 'brake.penalty': [0, 1, 1, 990, 0], 'train.speed': (time) => 20 + ((time * 10) % 7) };
    const { verdicts, file } = judgeCsv(csvOf(signals, 1000));
    expect(verdicts).to.deep.equal(['ATC-05 fail']);
    expect(file.recording.samples('train.speed').length).to.be.below(3000);
  });

  const refusals = [
    [`${HEADER}\n0,aproach,0,0`, /trace.csv:2: cab.aspect cannot be "aproach".*"approach"/],
    [`${HEADER}\n0,approach,2,0`, /trace.csv:2: crew.acknowledge should be 1 or 0/],
    [`${HEADER}\n1,approach,0,0\n0,approach,0,0`, /trace.csv:3: time goes back/],
    [`${HEADER},Brake Penalty\n0,approach,0,0,0`, /columns 4 and 5 are both brake.penalty/],
    ['time,train.speed (psi)\n0,1', /train.speed cannot be in "psi"/],
    ['time,speed\n0,1', /found no header row.*--map/],
    [HEADER, /no rows/],
    [`${HEADER}\n0,approach,0,0`, /map names a column "Speed"/, 'columns: { Speed: train.speed }'],
    [HEADER, /map.yaml:1: columns.Speed: there is no signal "train.sped"/, 'columns: { Speed: train.sped }'],
    [HEADER, /train.speed cannot be in ft/, 'columns: { V: { signal: train.speed, unit: ft } }'],
  ];
  for (const [text, message, map] of refusals)
    it(`refuses with ${message}`, () => expect(() => judgeCsv(text, { map })).to.throw(message));
});
