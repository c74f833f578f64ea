import { SerialLink } from '../../adapters/serial/serial-link.ts';
import { defineLinkType } from '../link-type.ts';
import { serialAddress, serialOptions, serialProtocol } from './shared/serial-keys.ts';
import { createStream, streamOptions } from './shared/stream-keys.ts';

export default defineLinkType({
  options: { ...streamOptions, ...serialOptions },
  address: serialAddress,
  async create(setup) {
    const protocol = serialProtocol(setup);
    return new SerialLink(await createStream(setup), protocol);
  },
});
