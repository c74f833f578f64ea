import { z } from 'zod';
import { Keyer, type Rhythm } from '../../adapters/audio/keyer.ts';
import { quantity } from '../../harness/input/fields.ts';
import type { TrackCode } from '../../harness/wire/track-code.ts';
import { defineBindingType } from '../binding-type.ts';
import { codeBinding } from './shared/code-binding.ts';

/** `track.code` from steady carriers of fixed current, each switched into the rails by an output. */
export default defineBindingType({
  options: {
    channels: z
      .array(
        z.strictObject({
          carrier: quantity('Hz', { min: 1 }),
          current: quantity('A', { min: 0.001 }),
          key: z.string(),
        }),
      )
      .min(1),
    tolerance: quantity('%', { min: 0.1, max: 25 }).default(5),
  },
  create({ signal, options: { channels, tolerance }, clock, uses, error }) {
    if (signal !== 'track.code') throw error(['type'], 'this binding makes only track.code');
    channels.forEach((channel, index) => {
      uses(['channels', index, 'key'], channel.key, { direction: 'output', type: 'boolean' });
      for (const name of ['carrier', 'key'] as const) {
        if (channels.findIndex((other) => other[name] === channel[name]) < index)
          throw error(['channels', index, name], `an earlier channel has this ${name}`);
      }
    });
    const keyer = new Keyer(
      clock,
      channels.map(({ key }) => key),
      tolerance,
    );

    /** What each key must do, or why the code cannot be made. */
    const rhythmsFor = (code: TrackCode): Map<string, Rhythm> | string => {
      if (code.interference) return 'a keyed carrier cannot add interference';
      const rhythms = new Map<string, Rhythm>();
      for (const wanted of code.channels) {
        const channel = channels.find(({ carrier }) => carrier === wanted.carrierHz);
        if (!channel) return `the rig has no ${wanted.carrierHz} Hz carrier to key`;
        if (rhythms.has(channel.key)) return `one key cannot send two codes on ${channel.carrier} Hz`;
        if (wanted.currentA !== channel.current)
          return `the ${channel.carrier} Hz carrier is fixed at ${channel.current} A, and this needs ${wanted.currentA} A`;
        rhythms.set(channel.key, wanted);
      }
      return rhythms;
    };

    return codeBinding(rhythmsFor, (rhythms, outputs) => keyer.play(rhythms, outputs));
  },
});
