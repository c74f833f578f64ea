import { z } from 'zod';
import { BITRATES } from '../../adapters/can/slcan/lines.ts';
import { SlcanBus } from '../../adapters/can/slcan/slcan-bus.ts';
import { flag } from '../../harness/input/fields.ts';
import { defineLinkType } from '../link-type.ts';
import { canLink } from './can/bind.ts';
import { canAddress, canOptions } from './can/keys.ts';
import { createStream, streamOptions } from './shared/stream-keys.ts';

const USUAL_BAUD = 115_200;
const PREFIXES: Readonly<Record<string, number>> = { '': 1, k: 1e3, m: 1e6 };

const bitrate = z.union([z.string(), z.number()]).transform((written, context) => {
  const [, digits, prefix = ''] =
    /^(\d+)\s*([km]?)(?:bit\/s|bps)?$/.exec(String(written).toLowerCase()) ?? [];
  const bitsPerSecond = Number(digits) * (PREFIXES[prefix] ?? NaN);
  if (!BITRATES.includes(bitsPerSecond))
    context.addIssue(
      `SLCAN cannot set "${written}". Choose from: ${BITRATES.map((rate) => rate / 1000).join(', ')} kbit/s`,
    );
  return bitsPerSecond;
});

export default defineLinkType({
  options: { ...streamOptions, bitrate: bitrate.optional(), acknowledges: flag.default(true), ...canOptions },
  address: canAddress,
  async create(setup) {
    const stream = await createStream(setup, { deviceBaud: USUAL_BAUD });
    return canLink(setup, new SlcanBus(stream, setup.options));
  },
});
