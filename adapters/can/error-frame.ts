import type { CanFrame } from './frame.ts';

// The bits are those of linux/can/error.h, from the lowest.
const CLASSES = [
  'transmit timeout',
  'lost arbitration',
  'controller problem',
  'protocol violation',
  'transceiver problem',
  'no acknowledgement',
  'bus-off',
  'bus error',
  'restarted after bus-off',
];
const CONTROLLER_PROBLEMS = [
  'receive overflow',
  'transmit overflow',
  'receive error warning',
  'transmit error warning',
  'receive error passive',
  'transmit error passive',
  'error active again',
];
const LOST_ARBITRATION = 0x02;
const CONTROLLER_PROBLEM = 0x04;

export function namesOfBits(bits: number, names: readonly string[]): string[] {
  return names.filter((name, bit) => name !== '' && bits & (1 << bit));
}

export function describeErrorFrame({ id, data }: CanFrame): string {
  const details = id & CONTROLLER_PROBLEM ? namesOfBits(data[1] ?? 0, CONTROLLER_PROBLEMS) : [];
  return [...namesOfBits(id, CLASSES), ...details].join(', ') || 'unspecified';
}

/** Losing arbitration is how CAN shares a bus: the frame is sent again at once. */
export function isRoutine({ id }: CanFrame): boolean {
  return id === LOST_ARBITRATION;
}
