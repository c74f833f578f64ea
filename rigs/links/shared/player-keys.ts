import { z } from 'zod';
import type { PlayerSettings } from '../../../adapters/audio/pcm-player.ts';
import { PlayerProcess } from '../../../adapters/audio/player-process.ts';
import { durationMs, quantity } from '../../../harness/input/fields.ts';
import type { LinkSetup } from '../../link-type.ts';

const word = z.union([z.string(), z.number()]).transform(String);

/** The keys of a link that streams audio to a player command. */
export const playerOptions = {
  player: z
    .array(word, 'give the program and its arguments as a list, such as [aplay, -q]. No shell is used')
    .refine(([program]) => Boolean(program), 'name a program'),
  sampleRate: quantity('Hz', { min: 1000, max: 192_000 }).default(48_000),
  buffer: durationMs({ minMs: 20, maxMs: 5000 }).default(100),
};

type PlayerSetup = Omit<LinkSetup<z.output<z.ZodObject<typeof playerOptions>>, never>, 'points'>;

export function playerSettings(setup: PlayerSetup): PlayerSettings {
  const { options, clock, timeoutMs, folder } = setup;
  // Left out, the time that sound spends in the player would be charged to the unit.
  if (setup.outputLatencyMs === 0)
    throw setup.error([], 'declare the size of the player\'s own buffer, as in "latency: { output: 50 ms }"');
  if (options.buffer > timeoutMs)
    throw setup.error(['buffer'], `this is over the link's timeout of ${timeoutMs} ms. Raise the timeout`);
  const speaker = new PlayerProcess(options.player, folder);
  return { speaker, clock, sampleRateHz: options.sampleRate, bufferMs: options.buffer, timeoutMs };
}
