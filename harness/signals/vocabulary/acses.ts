import type { Vocabulary } from '../signal.ts';
import { control, indication } from '../two-state.ts';

export default {
  'acses.power': control('Power to the ACSES unit', 'ACSES was switched on', 'ACSES was switched off'),
  'acses.cutOut': control('The ACSES unit is cut out', 'ACSES was cut out', 'ACSES was cut in'),
  'acses.vitalLinkCut': control(
    'Breaks the link between the cab signal and ACSES units',
    'the vital link was cut',
    'the vital link was restored',
  ),
  'crew.override': control('The stop override button', 'override was pressed', 'override was let go'),
  'acses.trainClass': {
    direction: 'output',
    type: 'state',
    meaning: 'Straps for tilting, passenger or freight',
  },
  'acses.transponder': {
    direction: 'output',
    type: 'message',
    meaning: 'A telegram from the reader, as hex',
  },
  'acses.radio': { direction: 'output', type: 'message', meaning: 'A message from the data radio, as hex' },
  'acses.crewEntry': {
    direction: 'output',
    type: 'message',
    meaning: 'A temporary restriction keyed in, as hex',
  },

  'acses.penalty': indication(
    'True while ACSES applies the brake',
    'the ACSES penalty came',
    'the ACSES penalty was released',
  ),
  'acses.alarm': indication(
    'The audible alarm for civil speeds',
    'the ACSES alarm sounded',
    'the ACSES alarm stopped',
  ),
  'acses.dashes': indication('The civil speed shows "--"', '"--" was shown', '"--" went out'),
  'acses.civilSpeed': {
    direction: 'input',
    type: 'number',
    unit: 'mph',
    meaning: 'The civil speed on the display',
    says: { '*': 'a civil speed of {} was shown' },
  },
  'acses.signalSpeed': {
    direction: 'input',
    type: 'number',
    unit: 'mph',
    meaning: 'The signal speed on the display, or 0 when it is dark',
    says: { '*': 'a signal speed of {} was shown' },
  },
  'acses.governing': {
    direction: 'input',
    type: 'state',
    meaning: 'The brighter speed: civil, signal or dark',
  },

  'recorder.transponder': {
    direction: 'input',
    type: 'message',
    meaning: 'Each telegram as it is recorded, as hex',
  },
  'recorder.transponderTime': {
    direction: 'input',
    type: 'number',
    unit: 's',
    meaning: "The recorder's time for the last telegram, from any origin",
  },
  'recorder.overrides': {
    direction: 'input',
    type: 'number',
    meaning: 'How many overrides have been recorded',
  },
  'recorder.speed': { direction: 'input', type: 'number', unit: 'mph', meaning: 'The last speed recorded' },
  'recorder.aspect': { direction: 'input', type: 'state', meaning: 'The last aspect recorded' },
} satisfies Vocabulary;
