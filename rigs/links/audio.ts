import { TrackCodeLink } from '../../adapters/audio/track-code-link.ts';
import { quantity } from '../../harness/input/fields.ts';
import { defineLinkType } from '../link-type.ts';
import { playerOptions, playerSettings } from './shared/player-keys.ts';

const SIGNAL = 'track.code';

/** `track.code` as PCM for a sound card. The rig need not list the signal. */
export default defineLinkType({
  options: { ...playerOptions, fullScale: quantity('A', { min: 0.001 }) },
  address: {},
  offers: () => Promise.resolve([SIGNAL]),
  create(setup) {
    const stray = setup.points.find(({ signal }) => signal !== SIGNAL);
    if (stray) throw stray.error([], `an audio link carries only ${SIGNAL}`);
    if (setup.points.length === 0)
      throw setup.error([], `this link is for ${SIGNAL}, which the rig puts elsewhere`);
    return new TrackCodeLink(playerSettings(setup), setup.options.fullScale);
  },
});
