import { NO_CODE } from '../../wire/track-code.ts';
import type { Vocabulary } from '../signal.ts';
import { control, indication } from '../two-state.ts';

export default {
  'track.code': { direction: 'output', type: 'record', meaning: 'What is in the rails', rest: NO_CODE },
  'train.speed': {
    direction: 'output',
    type: 'number',
    unit: 'mph',
    meaning: 'The speed that the unit is given',
    rest: 0,
    says: { '*': 'the speed became {}' },
  },
  'unit.power': {
    direction: 'output',
    type: 'boolean',
    meaning: 'Power to the cab signal unit',
    says: { true: 'power came on', false: 'power went off' },
  },
  'crew.acknowledge': control('The acknowledge button', 'the crew acknowledged', 'the button was let go'),
  'crew.suppression': control('The brake handle is in suppression', 'the crew braked', 'the crew released'),
  'crew.reset': control('The penalty reset', 'reset was pressed', 'reset was let go'),
  'cab.cutOut': control(
    'The cab signal unit is cut out',
    'cab signals were cut out',
    'cab signals were cut in',
  ),
  'cab.fourAspect': control(
    'A strap that makes the unit four-aspect',
    'the strap went in',
    'the strap came out',
  ),
  'cab.freight': control(
    'A strap that selects freight speeds',
    'freight was selected',
    'passenger was selected',
  ),
  'cab.aspect': {
    direction: 'input',
    type: 'state',
    meaning: 'The aspect on the display, or dark',
    usualStates: [
      'clear-150',
      'clear-125',
      'clear-100',
      'cab-speed-80',
      'cab-speed-60',
      'approach-limited',
      'approach-medium',
      'approach',
      'restricting',
      'dark',
    ],
    says: { dark: 'the display went dark', '*': '{} was shown' },
  },
  'cab.alarm': indication('The audible alarm', 'the alarm sounded', 'the alarm stopped'),
  'brake.penalty': indication(
    'True while the penalty brake is applied',
    'penalty came',
    'penalty was released',
  ),
  'brake.pipePressure': {
    direction: 'input',
    type: 'number',
    unit: 'psi',
    meaning: 'A gauge on the brake pipe',
  },
} satisfies Vocabulary;
