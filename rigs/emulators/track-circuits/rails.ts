/** Our defaults: an impedance bond, and the loop of two rails, which is mostly inductance. */
const BOND_OHMS = 0.5;
const RAIL_HENRIES_PER_FT = 0.4e-6;

export const AXLE_OHMS = 0.06;

export interface Shunt {
  readonly ohms: number;
  /** From the transmitter: 0 to 1. */
  readonly position: number;
}

/** The share of the signal that gets past a shunt. Impedances are taken as magnitudes. */
export function shareGettingPast({ ohms, position }: Shunt, lengthFt: number, carrierHz: number): number {
  const railOhms = 2 * Math.PI * carrierHz * RAIL_HENRIES_PER_FT * lengthFt;
  const towardsTransmitter = BOND_OHMS + position * railOhms;
  const towardsReceiver = BOND_OHMS + (1 - position) * railOhms;
  return ohms / (ohms + 1 / (1 / towardsTransmitter + 1 / towardsReceiver));
}
