import type { PlanBench } from '../../harness/index.ts';
import type { Window } from '../../harness/signals/window.ts';
import type { Occupancy } from '../../harness/wayside/loss-of-shunt.ts';
import { reach, switchOn } from './steps.ts';

const PICK_UP_PATIENCE_SECONDS = 30;

export type RelayChange = Occupancy & Window;

export async function startLine(bench: PlanBench, circuits: readonly string[]): Promise<void> {
  await switchOn(bench, 'line.power');
  for (const circuit of circuits)
    await reach(bench.signal(`${circuit}.vacant`), true, PICK_UP_PATIENCE_SECONDS);
}

/** What the track relays did after a moment, in the order in which it was seen. */
export function relayChanges(bench: PlanBench, circuits: readonly string[], since: Window): RelayChange[] {
  return circuits
    .flatMap((name, circuit) =>
      bench
        .signal(`${name}.vacant`)
        .samples.filter(({ latest }) => latest > since.latest)
        .map(({ value, earliest, latest }) => ({
          circuit,
          occupied: !value,
          timeMs: latest,
          earliest,
          latest,
        })),
    )
    .sort((a, b) => a.timeMs - b.timeMs);
}

/** The log that `loss-of-shunt` reads, in seconds from a moment at which every circuit was vacant. */
export function occupancyCsv(changes: readonly Occupancy[], names: readonly string[], since: Window): string {
  const snapshot = names.map((_, circuit) => ({ timeMs: since.latest, circuit, occupied: false }));
  const rows = [...snapshot, ...changes].map(
    ({ timeMs, circuit, occupied }) =>
      `${((timeMs - since.latest) / 1000).toFixed(3)},${names[circuit]},${occupied ? 'occupied' : 'vacant'}\n`,
  );
  return `time (s),circuit,state\n${rows.join('')}`;
}
