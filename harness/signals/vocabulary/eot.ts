import { messageCodec, unlistedId } from '../../wire/eot/bench-message.ts';
import type { EotDirection } from '../../wire/eot/message.ts';
import type { SignalInfo, Vocabulary } from '../signal.ts';
import type { Values } from '../value.ts';
import { control, indication } from '../two-state.ts';

const heard = (meaning: string, direction: EotDirection): SignalInfo => ({
  direction: 'input',
  type: 'message',
  meaning,
  codec: messageCodec(direction),
});

const sent = (meaning: string, direction: EotDirection): SignalInfo => ({
  ...heard(meaning, direction),
  direction: 'output',
  forbids: (message, traits) => unlistedId((message as Values | null)?.unitId, traits),
});

export default {
  'eot.toRear': sent('Commands to the rear unit, timed at their first bit', 'front-to-rear'),
  'eot.fromRear': heard('Reports from the rear unit, timed at their last bit', 'rear-to-front'),
  'eot.toFront': sent('Reports to the front unit, timed at their first bit', 'rear-to-front'),
  'eot.fromFront': heard('Commands from the front unit, timed at their last bit', 'front-to-rear'),

  'eot.rear.power': control('Power to the rear unit', 'the rear unit came on', 'the rear unit went off'),
  'eot.rear.testButton': control(
    'The button that asks to arm',
    'the test button was pressed',
    'the test button was let go',
  ),
  'eot.rear.valveFault': control(
    'Breaks the circuit of the valve',
    'the valve circuit was broken',
    'the valve circuit was mended',
  ),
  'eot.rear.valve': indication(
    'True while the emergency valve is open',
    'the valve opened',
    'the valve closed',
  ),

  'eot.front.power': control('Power to the front unit', 'the front unit came on', 'the front unit went off'),
  'eot.front.id': {
    direction: 'output',
    type: 'number',
    meaning: 'The id on the dial of the front unit, or 0 for none',
    rest: 0,
    forbids: (id, traits) => (id === 0 ? undefined : unlistedId(id, traits)),
  },
  'eot.front.armButton': control(
    'The button that tests the link and arms',
    'the arm button was pressed',
    'the arm button was let go',
  ),
  'eot.front.emergencySwitch': control(
    'The emergency switch',
    'the emergency switch was thrown',
    'the emergency switch was let go',
  ),
  'eot.front.engineerEmergency': control(
    'The brake handle is in emergency',
    'the engineer went to emergency',
    'the engineer left emergency',
  ),
  'eot.front.armed': indication('The front unit shows that it is armed', 'Armed was shown', 'Armed went out'),
  'eot.front.linkFailure': indication(
    'It shows a front-to-rear link failure',
    'link failure was shown',
    'link failure went out',
  ),
  'eot.front.valveFailure': indication(
    'It shows a failed valve circuit',
    'valve failure was shown',
    'valve failure went out',
  ),
  'eot.front.pressure': {
    direction: 'input',
    type: 'number',
    unit: 'psi',
    meaning: 'The rear pressure that it shows',
  },

  'eot.pipe.supply': {
    direction: 'output',
    type: 'number',
    unit: 'psi',
    meaning: 'The pressure fed to the head of the brake pipe',
    rest: 0,
    says: { '*': 'the pipe was fed {}' },
  },
  'eot.pipe.gauge': {
    direction: 'input',
    type: 'number',
    unit: 'psi',
    meaning: 'A reference gauge at the rear unit',
  },
} satisfies Vocabulary;
