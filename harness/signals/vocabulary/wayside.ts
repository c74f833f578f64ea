import type { SignalInfo, Vocabulary } from '../signal.ts';
import { control, indication } from '../two-state.ts';
import type { Unit } from '../units.ts';

/** `line.1` to `line.7`, in the direction of travel. */
export const LINE_CIRCUITS = Array.from({ length: 7 }, (_, index) => `line.${index + 1}`);
export const ATP_UNITS = ['atp', 'atp2'] as const;

function setting(unit: Unit, meaning: string): SignalInfo {
  return { direction: 'output', type: 'number', unit, meaning, rest: 0 };
}

function power(of: string): SignalInfo {
  return control(`Power to ${of}`, `${of} was switched on`, `${of} was switched off`);
}

function shunt(where: string): SignalInfo {
  return control(`A shunt ${where}`, `a shunt was put ${where}`, `the shunt ${where} was lifted`);
}

function relay(name: string): SignalInfo {
  return indication(`True while ${name} is up`, `${name} picked up`, `${name} dropped`);
}

function shown(what: string, states: string): SignalInfo {
  return {
    direction: 'input',
    type: 'state',
    meaning: `What ${what} shows: ${states}`,
    says: { '*': `${what} showed {}` },
  };
}

const TRACK_CIRCUIT: Vocabulary = {
  'circuit.power': power('the track circuit'),
  'circuit.transmitterLevel': {
    direction: 'output',
    type: 'number',
    unit: '%',
    meaning: "The transmitter's power level",
  },
  'circuit.vacant': relay('the track relay'),
  'circuit.shuntAtTransmitter': shunt('at the transmitter end'),
  'circuit.shuntAtMiddle': shunt('in the middle'),
  'circuit.shuntAtReceiver': shunt('at the receiver end'),
  'circuit.shunt': shunt('at its set position'),
  'circuit.shuntPosition': setting(
    '%',
    "The movable shunt's distance from the transmitter, of the circuit's length",
  ),
  'circuit.shuntResistance': setting('ohm', "The movable shunt's resistance"),
  'circuit.testMode': control(
    'The receiver is fed by a signal generator, and not by the rails',
    'the generator was connected',
    'the rails were connected',
  ),
  'circuit.testCarrier': setting('Hz', "The generator's carrier"),
  'circuit.testRate': setting('Hz', "The generator's code rate; 0 is a steady carrier"),
  'circuit.testLevel': setting('%', "The generator's level, of what the transmitter delivers at full power"),
};

const LINE: Vocabulary = Object.fromEntries([
  ['line.power', power('the line of track circuits')],
  ...LINE_CIRCUITS.flatMap((circuit): [string, SignalInfo][] => [
    [`${circuit}.shunt`, shunt(`on ${circuit}`)],
    [`${circuit}.shuntPosition`, { ...setting('%', "The shunt's distance from the transmitter"), rest: 50 }],
    [`${circuit}.vacant`, relay(`the relay of ${circuit}`)],
    [
      `${circuit}.commandRate`,
      {
        direction: 'input',
        type: 'number',
        unit: 'Hz',
        meaning: 'The code rate of the speed command being sent; 0 is none',
      },
    ],
  ]),
]);

const ATP: Vocabulary = Object.fromEntries(
  ATP_UNITS.flatMap((unit): [string, SignalInfo][] => [
    [`${unit}.power`, power(unit === 'atp' ? 'the ATP unit' : 'the second ATP unit')],
    [`${unit}.carrier`, setting('Hz', 'The carrier under the train; 0 is none')],
    [`${unit}.rate`, setting('Hz', 'Its code rate; 0 is a steady carrier')],
    [`${unit}.speed`, setting('mph', 'The speed that the unit is given')],
    [
      `${unit}.limit`,
      { direction: 'input', type: 'number', unit: 'mph', meaning: 'The ATP speed on the console' },
    ],
    [
      `${unit}.brake`,
      indication(
        'True while the unit calls for the brake',
        'the brake was applied',
        'the brake was released',
      ),
    ],
  ]),
);

const CONTROL_POINT: Vocabulary = {
  'plant.power': power('the control point'),
  'plant.switchLever': control(
    'The switch lever is reversed, for the siding',
    'the switch lever was reversed',
    'the switch lever was put normal',
  ),
  'plant.signalLever': control(
    'The signal lever calls for the home signal',
    'the signal was called for',
    'the signal was taken away',
  ),
  'plant.automatic': control(
    'The master switch is at automatic',
    'the master switch went to automatic',
    'the master switch went to remote',
  ),
  'plant.handThrown': control(
    'The switch is thrown by hand for the siding',
    'the switch was thrown by hand',
    'the switch was given back to its machine',
  ),
  'plant.jammed': control('The points cannot move', 'the points were jammed', 'the points were freed'),
  'plant.lockRodOut': control('The lock rod is drawn', 'the lock rod was drawn', 'the lock rod was let in'),
  'plant.points': {
    direction: 'input',
    type: 'state',
    meaning: "Where the bench's own sensors find the points: normal, reverse or open",
    says: { '*': 'the points were {}' },
  },
  'plant.locked': indication(
    "The bench's own sensor finds the lock rod home",
    'the switch locked',
    'the switch unlocked',
  ),
  'plant.distant': shown('the distant signal', 'green, yellow, red or dark'),
  'plant.home': shown(
    'the home signal',
    'green-over-red, yellow-over-red, red-over-yellow, red-over-red or dark',
  ),
  'plant.switchIndicator': shown('the switch indicator', 'normal, reverse or none'),
  'plant.signalIndicator': {
    direction: 'input',
    type: 'boolean',
    meaning: 'The operator is shown that the home signal is cleared',
  },
};

export default { ...TRACK_CIRCUIT, ...LINE, ...ATP, ...CONTROL_POINT } satisfies Vocabulary;
