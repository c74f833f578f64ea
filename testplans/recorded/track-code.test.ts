import { expect } from 'chai';
import { cases } from './fixtures/traces.ts';

const ASPECT = 'cab.aspect';

describe('a recorded code', () => {
  const CODE = 'track.code';
  const gap = (seconds) => ({ [CODE]: ['approach', 5, 'none', 5 + seconds, 'approach'] });
  const dropped = { [ASPECT]: ['approach', 5.5, 'restricting', 8, 'approach'] };
  const outage = { 'unit.power': [1, 3, 0, 6, 1], [CODE]: ['clear-125', 4, 'approach'] };
  cases(expect, {
    'fails a better aspect with no change of code': [
      { [CODE]: ['approach'], [ASPECT]: ['approach', 5, 'clear-150', 5.1, 'approach'] },
      9,
      'CAB-01 fail',
    ],
    'fails a worse one': [
      { [CODE]: ['approach'], [ASPECT]: ['approach', 15, 'restricting'] },
      20,
      'CAB-01 fail',
    ],
    'fails a better aspect on the way to the right one': [
      { [CODE]: ['none', 3, 'approach'], [ASPECT]: ['restricting', 4, 'clear-125', 5, 'approach'] },
      20,
      'CAB-01 fail',
      'CAB-01 pass',
    ],
    'allows a dip between two codes': [
      { [CODE]: ['approach', 3, 'clear-125'], [ASPECT]: ['approach', 4, 'restricting', 5, 'clear-125'] },
      20,
      'CAB-01 pass',
    ],
    'fails a display that is wrong from the first row': [
      { [CODE]: ['none'], [ASPECT]: ['clear-125'] },
      30,
      'CAB-03 fail',
      'CAB-04 fail',
    ],
    'cannot pass from the first row': [{ [CODE]: ['none'], [ASPECT]: ['clear-125', 2, 'restricting'] }, 30],
    'passes an aspect kept through a gap': [{ ...gap(1), [ASPECT]: ['approach'] }, 20, 'CAB-05 pass'],
    'learns nothing from a shorter gap': [{ ...gap(0.5), [ASPECT]: ['approach'] }, 20],
    'fails an aspect lost in a gap': [
      { ...gap(0.8), ...dropped },
      20,
      'CAB-03 pass',
      'CAB-04 pass',
      'CAB-05 fail',
      'CAB-01 pass',
    ],
    'fails the old aspect after an outage': [
      { ...outage, [ASPECT]: ['clear-125', 3, 'dark', 6, 'clear-125', 7, 'approach'] },
      20,
      'ATC-08 fail',
    ],
    'allows Restricting after an outage': [
      { ...outage, [ASPECT]: ['clear-125', 3, 'dark', 6, 'restricting', 8, 'approach'] },
      20,
    ],
  });
});
