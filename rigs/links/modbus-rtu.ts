import { ModbusLink } from '../../adapters/modbus/modbus-link.ts';
import { RtuFraming } from '../../adapters/modbus/rtu-framing.ts';
import { z } from 'zod';
import { defineLinkType } from '../link-type.ts';
import { MODBUS_DRAIN_EVERY_MS, modbusAddress, modbusLayout, modbusOptions } from './shared/modbus-keys.ts';
import { createStream, streamOptions, wholeNumber } from './shared/stream-keys.ts';

/** Station 0 is a broadcast, which nobody confirms, and those past 247 are reserved. */
const station = wholeNumber(1, 247);

export default defineLinkType({
  options: {
    ...streamOptions,
    ...modbusOptions,
    dataBits: z.literal(8).default(8),
    station: station.default(1),
  },
  address: { ...modbusAddress, station: station.optional() },
  async create(setup) {
    const layout = modbusLayout(setup);
    const stream = await createStream(setup, { drainEveryMs: MODBUS_DRAIN_EVERY_MS });
    return new ModbusLink(stream, new RtuFraming(stream.settings.byteMs), layout);
  },
});
