import { expect } from 'chai';
import { cases, press } from './fixtures/traces.ts';

const SPEED = 'train.speed';

describe('a recorded alerter', () => {
  const controls = Object.fromEntries(
    ['throttle', 'dynamicBrake', 'horn', 'bailOff'].map((name) => [`alerter.manual.${name}`, [0]]),
  );
  const running = { ...controls, 'alerter.manual.reset': press(5), [SPEED]: [40], 'alerter.sound': [0] };
  const sequencer = { 'alerter.automatic.hornSequencer': (time) => Math.floor(time / 4) % 2 };
  cases(expect, {
    'passes when it sounds on time': [{ ...running, 'alerter.sound': [0, 65, 1] }, 70, 'ALR-01 pass'],
    'fails when early': [{ ...running, 'alerter.sound': [0, 54, 1] }, 70, 'ALR-01 fail'],
    'fails when the crew acts only after it was overdue': [
      { ...running, 'alerter.manual.horn': press(80), [SPEED]: [40, 85, 0] },
      90,
      'ALR-01 fail',
    ],
    'fails when it is overdue as the train stops': [{ ...running, [SPEED]: [40, 80, 0] }, 90, 'ALR-01 fail'],
    'fails when the throttle does not restart it': [
      { ...running, 'alerter.manual.throttle': [0, 35, 1], 'alerter.sound': [0, 65, 1] },
      70,
      'ALR-04 fail',
    ],
    'fails when the sequencer keeps it quiet': [{ ...running, ...sequencer }, 110, 'ALR-05 fail'],
    'fails when quiet from the first row': [
      { ...running, ...sequencer, 'alerter.manual.reset': [0] },
      300,
      'ALR-05 fail',
    ],
    'cannot pass, or be early, from the first row': [
      { ...running, 'alerter.manual.reset': [0], 'alerter.sound': [0, 20, 1] },
      120,
    ],
    'fails when quiet after a long blast of the horn': [
      { ...running, 'alerter.manual.horn': [0, 10, 1, 15, 0] },
      120,
      'ALR-01 fail',
    ],
    'is not blamed when a control was not recorded': [
      { 'alerter.manual.reset': press(5), [SPEED]: [40], 'alerter.sound': [0] },
      110,
      'ALR-01 inconclusive',
    ],
    'passes with a flashing light first': [
      { 'alerter.light': (time) => Number(time > 5 && time % 1 < 0.5), 'alerter.sound': [0, 11, 1] },
      15,
      'ALR-02 pass',
    ],
    'fails with no light': [{ 'alerter.light': [0], 'alerter.sound': [0, 11, 1] }, 15, 'ALR-02 fail'],
    'fails with a late penalty': [
      { 'alerter.sound': [0, 5, 1], 'alerter.penalty': [0, 21, 1] },
      25,
      'ALR-03 fail',
    ],
  });
});
