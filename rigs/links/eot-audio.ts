import { z } from 'zod';
import { EotLink } from '../../adapters/audio/eot-link.ts';
import { RecorderProcess } from '../../adapters/audio/recorder-process.ts';
import { quantity } from '../../harness/input/fields.ts';
import { MIN_SAMPLE_RATE_HZ } from '../../harness/wire/eot/demodulator.ts';
import { defineLinkType } from '../link-type.ts';
import { playerOptions, playerSettings } from './shared/player-keys.ts';

const CABLES = {
  rear: { output: 'eot.toRear', input: 'eot.fromRear', hears: 'rear-to-front' },
  front: { output: 'eot.toFront', input: 'eot.fromFront', hears: 'front-to-rear' },
} as const;

/** One end-of-train unit's messages as baseband audio, both ways. The rig need not list the two signals. */
export default defineLinkType({
  options: {
    ...playerOptions,
    recorder: playerOptions.player,
    cabledTo: z.enum(['rear', 'front']),
    level: quantity('%', { min: 0.1, max: 100 }).default(50),
  },
  address: {},
  offers: ({ cabledTo }) => Promise.resolve([CABLES[cabledTo].output, CABLES[cabledTo].input]),
  create(setup) {
    const { recorder, cabledTo, level, sampleRate } = setup.options;
    const { output, input, hears } = CABLES[cabledTo];
    const stray = setup.points.find(({ signal }) => signal !== output && signal !== input);
    if (stray) throw stray.error([], `this link carries only ${output} and ${input}`);
    if (sampleRate < MIN_SAMPLE_RATE_HZ)
      throw setup.error(['sampleRate'], `the modem needs ${MIN_SAMPLE_RATE_HZ} Hz or more`);
    const microphone = new RecorderProcess(recorder, setup.folder);
    return new EotLink(playerSettings(setup), { microphone, input, hears, peak: level / 100 });
  },
});
