import { SerialLink } from '../../adapters/serial/serial-link.ts';
import { loadEquipment, signalsOf } from '../emulators/catalogue.ts';
import { defineLinkType } from '../link-type.ts';
import { namedLines } from '../loopback/named-lines.ts';
import { createStream, streamOptions } from './shared/stream-keys.ts';

/** A serial link to `cabbench emulate`. It carries all of the emulators' signals that the rig puts nowhere else. */
export default defineLinkType({
  options: streamOptions,
  address: {},
  async offers() {
    return signalsOf(await loadEquipment());
  },
  async create(setup) {
    return new SerialLink(await createStream(setup), namedLines(setup.points));
  },
});
