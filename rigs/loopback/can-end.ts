import { filter, map } from 'rxjs';
import { EmulatedAdapter } from '../../adapters/can/slcan/emulated-adapter.ts';
import { canLink } from '../links/can/bind.ts';
import slcan from '../links/slcan.ts';
import { farEndOf } from './far-end.ts';

const OPPOSITE = { input: 'output', output: 'input' } as const;

/** An SLCAN adapter, and a node on its bus that sends what the bench reads. */
export const canEnd = farEndOf(slcan, async (setup) => {
  const adapter = new EmulatedAdapter(setup.clock);
  const points = setup.points.map((point) => ({ ...point, direction: OPPOSITE[point.direction] }));
  // Benches come and go, so the node takes their frames whatever their timing and counters.
  const messages = { ...setup.options.messages };
  for (const { direction, type, address } of points)
    if (direction === 'input' && type !== 'message' && address.message !== undefined)
      messages[address.message] = { cycle: 0 };
  const node = canLink({ ...setup, options: { ...setup.options, messages }, points }, adapter);
  await node.open();
  return {
    received$: node.events$.pipe(
      filter((event) => event.kind === 'reading'),
      map(({ values }) => values),
    ),
    send: (values) => void node.write(values).subscribe(),
    attach: (socket) => adapter.attach(socket),
  };
});
