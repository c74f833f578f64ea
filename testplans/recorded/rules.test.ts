import { expect } from 'chai';
import { cases, csvOf, judgeCsv, press } from './fixtures/traces.ts';

const [ASPECT, ACK, PENALTY, SPEED] = ['cab.aspect', 'crew.acknowledge', 'brake.penalty', 'train.speed'];
const downgrade = { [ASPECT]: ['clear-125', 10, 'approach'], [ACK]: [0], [PENALTY]: [0] };
const steady = { [ASPECT]: ['approach'], [ACK]: [0], [PENALTY]: [0], [SPEED]: [25] };

describe('a recorded downgrade', () => {
  cases(expect, {
    'passes with a penalty in time': [{ ...downgrade, [PENALTY]: [0, 17.9, 1] }, 30, 'ATC-01 pass'],
    'is inconclusive when the rows straddle the limit': [
      { ...downgrade, [PENALTY]: [0, 18, 1] },
      30,
      'ATC-01 inconclusive',
    ],
    'fails with a late penalty': [{ ...downgrade, [PENALTY]: [0, 18.2, 1] }, 30, 'ATC-01 fail'],
    'fails with none': [downgrade, 19, 'ATC-01 fail'],
    'is inconclusive when the trace cuts it short': [downgrade, 15, 'ATC-01 inconclusive'],
    'is inconclusive when the penalty column goes blank': [
      { ...downgrade, [PENALTY]: [0, 12, ''] },
      100,
      'ATC-01 inconclusive',
    ],
    'is no occasion once acknowledged': [{ ...downgrade, [ACK]: press(17) }, 30],
    'is inconclusive when acknowledged just as it fell due': [
      { ...downgrade, [ACK]: press(18) },
      30,
      'ATC-01 inconclusive',
    ],
    'fails when acknowledged too late': [{ ...downgrade, [ACK]: press(19) }, 30, 'ATC-01 fail'],
    'is not answered by a button held from before': [{ ...downgrade, [ACK]: [0, 5, 1] }, 30, 'ATC-07 fail'],
    'is not blamed on the unit with no column for the button': [
      { [ASPECT]: downgrade[ASPECT], [PENALTY]: [0] },
      30,
      'ATC-01 inconclusive',
    ],
    'is timed from the first of two': [
      { ...downgrade, [ASPECT]: ['clear-125', 10, 'approach', 14, 'restricting'], [PENALTY]: [0, 20, 1] },
      30,
      'ATC-01 fail',
    ],
    'is seen through a dark display': [
      { ...downgrade, [ASPECT]: ['clear-125', 9.8, 'dark', 10, 'approach'] },
      30,
      'ATC-01 fail',
    ],
    'is no occasion under a penalty already': [{ ...downgrade, [PENALTY]: [1] }, 30],
    'is no occasion when cut out': [{ ...downgrade, 'cab.cutOut': [1] }, 30],
    'is not an upgrade': [{ ...downgrade, [ASPECT]: ['approach', 10, 'clear-125'] }, 30],
    'passes with no penalty for a prompt crew': [
      { ...downgrade, [ACK]: press(11), [SPEED]: [25] },
      30,
      'ATC-03 pass',
    ],
    'fails with a penalty for a prompt crew': [
      { ...downgrade, [ACK]: press(11), [SPEED]: [25], [PENALTY]: [0, 16, 1] },
      30,
      'ATC-03 fail',
    ],
    'must sound until acknowledged': [
      { ...downgrade, [ACK]: press(14), 'cab.alarm': [0, 10.3, 1, 14, 0] },
      30,
      'CAB-06 pass',
      'CAB-06 pass',
    ],
    'fails when the alarm stops by itself': [
      { ...downgrade, [ACK]: press(14), 'cab.alarm': [0, 10.3, 1, 12, 0] },
      30,
      'CAB-06 pass',
      'CAB-06 fail',
    ],
    'fails with no alarm': [{ ...downgrade, [ACK]: press(14), 'cab.alarm': [0] }, 30, 'CAB-06 fail'],
    'must follow the code in time': [
      { 'track.code': ['clear-125', 3, 'none'], [ASPECT]: ['clear-125', 10, 'restricting'] },
      30,
      'CAB-03 pass',
      'CAB-04 fail',
    ],
    'fails on the wrong aspect': [
      { 'track.code': ['restricting', 3, 'approach'], [ASPECT]: ['restricting', 5, 'clear-125'] },
      30,
      'CAB-01 fail',
      'CAB-01 fail',
    ],
  });
});

describe('a recorded speed', () => {
  const over = { ...steady, [SPEED]: [25, 10, 33] };
  cases(expect, {
    'passes over the limit with a penalty in time': [{ ...over, [PENALTY]: [0, 16, 1] }, 30, 'ATC-02 pass'],
    'fails with none': [over, 30, 'ATC-02 fail'],
    'fails though the crew acknowledges': [{ ...over, [ACK]: press(12) }, 30, 'ATC-04 fail'],
    'is no occasion within the margin': [{ ...steady, [SPEED]: [25, 10, 32.9] }, 30],
    'is no occasion while the crew brakes': [{ ...over, 'crew.suppression': [0, 12, 1] }, 30],
    'is not judged while it falls, with no column for the handle': [
      { ...steady, [SPEED]: (time) => (time < 10 ? 25 : 60 - time) },
      30,
    ],
    'is in doubt while it only wavers': [
      { ...steady, [SPEED]: (time) => (time < 10 ? 25 : 60 + Math.round(Math.sin(2 * time))) },
      60,
      'ATC-02 inconclusive',
    ],
    'is in doubt while it may be coasting': [
      { ...steady, [SPEED]: (time) => 80 - time / 4 },
      60,
      'ATC-02 inconclusive',
    ],
    'can fail from the first row': [{ ...steady, [SPEED]: [40] }, 30, 'ATC-02 fail'],
    'cannot pass from the first row': [{ ...steady, [SPEED]: [40], [PENALTY]: [0, 3, 1] }, 30],
    'counts in reverse too': [{ ...steady, [SPEED]: [-25, 10, -33] }, 30, 'ATC-02 fail'],
  });

  it("is held to a freight unit's limit", () => {
    const text = csvOf({ ...steady, [ASPECT]: ['approach-limited'], [SPEED]: [30, 5, 44] }, 30);
    expect(judgeCsv(text).verdicts).to.deep.equal([]);
    expect(judgeCsv(text, { map: 'unit: { traits: { service: freight } }' }).verdicts).to.deep.equal([
      'ATC-02 fail',
    ]);
  });
});

describe('a recorded penalty', () => {
  const applied = { [PENALTY]: [0, 5, 1, 25, 0] };
  cases(expect, {
    'fails with no cause': [{ ...steady, [PENALTY]: [0, 20, 1] }, 30, 'ATC-03 fail'],
    'fails after long braking by a prompt crew': [
      {
        ...downgrade,
        [ACK]: press(11),
        [SPEED]: [100],
        'crew.suppression': [0, 11, 1],
        [PENALTY]: [0, 22, 1],
      },
      30,
      'ATC-03 pass',
      'ATC-03 fail',
    ],
    'is in doubt when the crew may have been prompt': [
      { ...downgrade, [ACK]: press(12.1), [SPEED]: [25], [PENALTY]: [0, 16, 1] },
      30,
      'ATC-03 inconclusive',
    ],
    'fails with no reset, though the speed was not recorded': [
      { ...applied, 'crew.reset': [0] },
      30,
      'ATC-05 fail',
    ],
    'cannot pass with no speed': [{ ...applied, 'crew.reset': press(24.8) }, 30],
    'passes when released at a stand': [
      { ...applied, [SPEED]: [20, 20, 0], 'crew.reset': press(24.8) },
      30,
      'ATC-05 pass',
    ],
    'fails when released on the move': [{ ...applied, [SPEED]: [20, 20, 1] }, 30, 'ATC-05 fail'],
    'fails when released with no reset': [
      { ...applied, [SPEED]: [20, 20, 0], 'crew.reset': [0] },
      30,
      'ATC-05 fail',
    ],
    'is inconclusive when released in the row of the stop': [
      { ...applied, [SPEED]: [20, 25, 0] },
      30,
      'ATC-05 inconclusive',
    ],
    'passes with a full reduction': [
      { ...applied, 'brake.pipePressure': [90, 6, 80, 12, 66] },
      30,
      'ATC-06 pass',
    ],
    'fails when the pipe recharges under it': [
      { ...applied, 'brake.pipePressure': [90, 6, 66, 12, 90] },
      30,
      'ATC-06 pass',
      'ATC-06 fail',
    ],
    'fails with a light one': [{ ...applied, 'brake.pipePressure': [90, 6, 70] }, 30, 'ATC-06 fail'],
    'must follow a loss of power': [{ 'unit.power': [1, 3, 0], [PENALTY]: [0, 5, 1] }, 30, 'ATC-08 fail'],
  });
});

describe('recorded wayside equipment', () => {
  const opened = { 'plant.points': ['normal', 5, 'open', 15, 'reverse'] };
  cases(expect, {
    'drops for a shunt': [
      { 'circuit.shuntAtMiddle': [0, 5, 1], 'circuit.vacant': [1, 5.5, 0] },
      10,
      'WAY-01 pass',
    ],
    'fails if it does not': [
      { 'circuit.shuntAtMiddle': [0, 5, 1], 'circuit.vacant': [1] },
      10,
      'WAY-01 fail',
    ],
    'fails if it picks up under the shunt': [
      { 'circuit.shuntAtMiddle': [0, 5, 1], 'circuit.vacant': [1, 5.5, 0, 8, 1] },
      10,
      'WAY-01 pass',
      'WAY-01 fail',
    ],
    'fails if it keeps a speed with no commands': [
      { 'atp.rate': [21.5, 5, 0], 'atp.limit': [55, 9, 0] },
      15,
      'WAY-04 fail',
    ],
    'shows stop over an open switch': [
      { ...opened, 'plant.home': ['green-over-red', 5.5, 'red-over-red', 15, 'red-over-yellow'] },
      20,
      'WAY-06 pass',
    ],
    'fails if it shows proceed': [
      { ...opened, 'plant.home': ['red-over-red', 9, 'green-over-red'] },
      12,
      'WAY-06 fail',
    ],
  });
});

it('says why a requirement was not applied to a trace', () => {
  const { notApplied } = judgeCsv(csvOf(downgrade, 1));
  expect(notApplied.get('ATC-02')).to.equal('no column for train.speed');
  expect(notApplied.has('ATC-01')).to.equal(false);
});

describe('a recorded end-of-train or ACSES unit', () => {
  const gauge = { 'eot.pipe.gauge': [60, 5, 90] };
  cases(expect, {
    'holds its valve open': [{ 'eot.rear.valve': [0, 2, 1, 18, 0] }, 20, 'EOT-03 pass'],
    'fails if it closes it early': [{ 'eot.rear.valve': [0, 2, 1, 16, 0] }, 20, 'EOT-03 fail'],
    'shows the settled pressure': [{ ...gauge, 'eot.front.pressure': [60, 9, 88] }, 60, 'EOT-09 pass'],
    'fails if it shows another': [{ ...gauge, 'eot.front.pressure': [60, 9, 94] }, 60, 'EOT-09 fail'],
    'must enforce 79 mph with cab signals cut out': [
      { 'cab.cutOut': [1], [SPEED]: [70, 5, 82], 'acses.penalty': [0] },
      25,
      'ACS-10 fail',
    ],
    'may brake over 125 mph with ACSES cut out': [
      {
        ...steady,
        [ASPECT]: ['clear-150'],
        'acses.cutOut': [1],
        [SPEED]: [120, 15, 128],
        [PENALTY]: [0, 21, 1],
      },
      25,
      'ACS-11 pass',
    ],
  });
});
