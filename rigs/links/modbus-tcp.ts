import { ModbusLink } from '../../adapters/modbus/modbus-link.ts';
import { TcpFraming } from '../../adapters/modbus/tcp-framing.ts';
import { ByteStream } from '../../adapters/serial/byte-stream.ts';
import { tcpTransport } from '../../adapters/serial/tcp-transport.ts';
import { defineLinkType } from '../link-type.ts';
import { MODBUS_DRAIN_EVERY_MS, modbusAddress, modbusLayout, modbusOptions } from './shared/modbus-keys.ts';
import { host, port } from './shared/stream-keys.ts';

export default defineLinkType({
  options: { host, port: port.default(502), ...modbusOptions },
  address: modbusAddress,
  create(setup) {
    const { options, clock, timeoutMs } = setup;
    const settings = { clock, timeoutMs, byteMs: 0, drainEveryMs: MODBUS_DRAIN_EVERY_MS };
    const stream = new ByteStream(tcpTransport(options.host, options.port), settings);
    return new ModbusLink(stream, new TcpFraming(), modbusLayout(setup));
  },
});
