// An SLCAN adapter on a very busy bus, in a process of its own so that the bench's load cannot slow it.
import { type AddressInfo, createServer } from 'node:net';
import { slcanLine } from '../../adapters/can/slcan/lines.ts';

const [framesPerSecond = 0, total = 0, messages = 0] = process.argv.slice(2).map(Number);
const FIRST_ID = 0x100;

/** A 16-bit counter, a level that changes in every frame, and fields that change now and then. */
function line(index: number): string {
  const round = Math.floor(index / messages);
  const data = Buffer.alloc(8, round >> 7);
  data.writeUInt16LE(round % 2 ** 16, 0);
  data.writeUInt16BE((round * 7) % 2 ** 16, 2);
  return slcanLine({ id: FIRST_ID + (index % messages), extended: false, kind: 'data', data });
}

const server = createServer({ noDelay: true }, (host) => {
  host.on('close', () => process.exit()).on('error', () => process.exit());
  host.on('data', (commands) => {
    if (!commands.includes('O')) return;
    const startMs = performance.now();
    process.send?.(String(process.hrtime.bigint()));
    let sent = 0;
    setInterval(() => {
      const due = Math.min(total, ((performance.now() - startMs) * framesPerSecond) / 1000);
      let lines = '';
      while (sent < due) lines += line(sent++);
      host.write(lines);
    }, 1);
  });
});
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
