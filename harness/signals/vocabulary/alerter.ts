import type { SignalInfo, Vocabulary } from '../signal.ts';
import { control, indication } from '../two-state.ts';

const handle = (meaning: string, name: string): SignalInfo => ({
  direction: 'output',
  type: 'number',
  meaning,
  rest: 0,
  says: { '*': `the ${name} moved to {}` },
});

// The audit tries every signal under alerter.manual and alerter.automatic, a rig's own included.
export default {
  'alerter.power': control('Power to the alerter', 'the alerter came on', 'the alerter went off'),
  'alerter.lightAtTimeout': control(
    'A strap: the timeout starts the light, not the sound',
    'the strap went in',
    'the strap came out',
  ),
  'alerter.light': indication(
    'The visual warning',
    'the warning light came on',
    'the warning light went out',
  ),
  'alerter.sound': indication('The audible alarm', 'the alerter sounded', 'the alerter fell silent'),
  'alerter.penalty': indication(
    'True while the alerter applies the brake',
    'penalty came',
    'penalty was released',
  ),

  'alerter.manual.reset': control('The reset switch', 'reset was pressed', 'reset was let go'),
  'alerter.manual.throttle': handle('The throttle notch', 'throttle'),
  'alerter.manual.dynamicBrake': handle('The dynamic brake notch', 'dynamic brake'),
  'alerter.manual.reverser': handle('The reverser: 1 forward, 0 centred, -1 reverse', 'reverser'),
  'alerter.manual.generatorField': control(
    'The generator field switch',
    'the field was switched on',
    'the field was switched off',
  ),
  'alerter.manual.horn': control('The horn, blown by hand', 'the horn was blown', 'the horn was let go'),
  'alerter.manual.bailOff': control(
    'Independent brake bail off',
    'the brake was bailed off',
    'the bail was let go',
  ),
  'alerter.manual.sand': control('Sand, by hand', 'the crew sanded', 'the crew stopped sanding'),
  'alerter.manual.bell': control('The bell', 'the bell was rung', 'the bell was stopped'),

  'alerter.automatic.hornSequencer': control(
    'The horn, blown by the sequencer',
    'the sequencer blew',
    'the sequencer paused',
  ),
  'alerter.automatic.sand': control(
    'Sand, on wheel slip',
    'automatic sanding began',
    'automatic sanding ended',
  ),
  'alerter.automatic.throttle': handle('The notch that a speed controller asks for', 'automatic throttle'),
} satisfies Vocabulary;
