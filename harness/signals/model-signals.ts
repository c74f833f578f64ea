import type { TracedSignal } from './records.ts';

/** Signals that the bench's own train model puts in the trace. No rig binds them. */
export const MODEL_SIGNALS: Readonly<Record<string, TracedSignal>> = {
  'train.position': { direction: 'output', type: 'number', unit: 'ft', continuous: true },
};
