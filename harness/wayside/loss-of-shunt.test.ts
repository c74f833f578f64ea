import { expect } from 'chai';
import fc from 'fast-check';
import { clearings } from './loss-of-shunt.ts';

/** `10+A` is circuit A becoming occupied at 10 s. */
function findings(log, circuitCount = 3) {
  const rows = log.split(' ').map((word) => ({
    timeMs: parseFloat(word) * 1000,
    circuit: word.charCodeAt(word.length - 1) - 65,
    occupied: word.includes('+'),
  }));
  return [...clearings(rows, circuitCount)]
    .filter(({ broken }) => broken)
    .map(({ vacated, broken }) => `${broken} ${'ABCDE'[vacated.circuit]} ${vacated.timeMs / 1000}`);
}

/** What a 1 s poll logs of 450 ft trains at a steady speed, with each second's rows in any order. */
const traffic = fc
  .record({
    lengthsFt: fc.array(fc.integer({ min: 39, max: 1565 }), { minLength: 3, maxLength: 6 }),
    feetPerSecond: fc.integer({ min: 20, max: 110 }),
    reversed: fc.boolean(),
  })
  .map(({ lengthsFt, feetPerSecond, reversed }) => {
    const rows = [0, 200, 400].flatMap((startS) =>
      lengthsFt.flatMap((lengthFt, circuit) => {
        const entryFt = lengthsFt.slice(0, circuit).reduce((sum, ft) => sum + ft, 0);
        const at = (ft) => Math.ceil(startS + ft / feetPerSecond) * 1000;
        return [
          { timeMs: at(entryFt), circuit, occupied: true },
          { timeMs: at(entryFt + lengthFt + 450), circuit, occupied: false },
        ];
      }),
    );
    return {
      count: lengthsFt.length,
      rows: (reversed ? rows.reverse() : rows).sort((a, b) => a.timeMs - b.timeMs),
    };
  });
const brokenIn = (rows, count) => [...clearings(rows, count)].filter(({ broken }) => broken);

describe('the loss-of-shunt rule', () => {
  it('finds nothing in sound traffic', () => {
    fc.assert(
      fc.property(traffic, ({ rows, count }) => brokenIn(rows, count).length === 0),
      { seed: 3 },
    );
  });

  it('flags every train that meets a dead circuit, where it was last seen', () => {
    const check = ({ rows, count }, pick) => {
      const dead = 1 + (pick % (count - 1));
      const found = brokenIn(
        rows.filter(({ circuit }) => circuit !== dead),
        count,
      );
      expect(found.map(({ broken, vacated }) => [broken, vacated.circuit])).to.deep.equal(
        Array(3).fill(['vanished', dead - 1]),
      );
    };
    fc.assert(fc.property(traffic, fc.nat(), check), { seed: 3 });
  });

  for (const [title, log, expected] of [
    ['allows exactly 3 s', '0+A 1.1+B 4.1-A', []],
    ['flags 2.999 s', '0+A 10+B 12.999-A', ['three-second A 12.999']],
    ['flags one time stamp in either order', '0+A 10-A 10+B', ['three-second A 10']],
    ['ignores snapshots and repeats', '0-A 0-B 0-C 5+A 10+B 13+B 14-A 15-A', []],
    ['flags a train that is never seen again', '0+A 10+B 15-A 30-B', ['vanished B 30']],
    ['flags a train seen late in the next circuit', '0+A 10-A 11+B 20+C 25-B 40-C', ['vanished A 10']],
    ['flags a hole in a train once', '0+A 5+B 10+C 14-B 15+B 19-A 20-B 30-C', ['vanished B 14']],
    ['flags a follower that vanishes behind its leader', '0+B 20+A 40-A', ['vanished A 40']],
    ['allows a follower to enter as its leader leaves', '0+A 5+B 9-A 10+C 12+A 14-B', []],
    ['lets a log begin with a train that is leaving', '0+C 20-C', []],
    [
      'takes what reached the next circuit for a train',
      '0-A 1+B 15+C 16-C 34-B',
      ['bobbing C 16', 'vanished B 34'],
    ],
    ['flags each bob', '0-A 5+B 6-B 7+B 27-B', ['bobbing B 6', 'bobbing B 27']],
    ['flags bobs at both ends of the line', '0+A 1-A 50+C 60-C', ['bobbing A 1', 'bobbing C 60']],
    ['flags a bob inside one time stamp', '5+B 5-B', ['bobbing B 5']],
    ['flags a bob ahead of a train', '0+A 5+B 6-B 10+B 15-A', ['bobbing B 6']],
  ]) {
    it(title, () => expect(findings(log)).to.deep.equal(expected));
  }
});
