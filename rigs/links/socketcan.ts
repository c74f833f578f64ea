import { z } from 'zod';
import { SocketCanBus } from '../../adapters/can/socketcan/socketcan-bus.ts';
import { defineLinkType } from '../link-type.ts';
import { canLink } from './can/bind.ts';
import { canAddress, canOptions } from './can/keys.ts';

/** The library would cut a longer name short, and so might open another interface. */
const interfaceName = z.string().regex(/^\w[\w.-]{0,14}$/, {
  error: 'give the name of a network interface, such as can0, in 15 characters at most',
});

export default defineLinkType({
  options: { interface: interfaceName, ...canOptions },
  address: canAddress,
  create: (setup) => canLink(setup, new SocketCanBus(setup.options.interface, setup.clock)),
});
