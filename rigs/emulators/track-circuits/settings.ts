/** A transmitter's power amplifier bursts into oscillation, which reaches its receiver through the rack. */
export interface Parasitic {
  /** The power levels at which it does. */
  readonly fromPercent: number;
  readonly toPercent: number;
}

export interface ModuleSettings {
  /** Of what the transmitter delivers at full power over clear rails. */
  readonly pickupLevel: number;
  readonly bandwidthHz: number;
  /** The relay holds up for this long after the receiver has lost the code. */
  readonly releaseMs: number;
  readonly parasitic?: Parasitic;
  readonly quirk?: 'takes-steady-carrier' | 'takes-any-rate';
}

export interface CircuitDesign {
  readonly carrierHz: number;
  readonly rateHz: number;
  readonly lengthFt: number;
}

export const SOUND_MODULE: ModuleSettings = { pickupLevel: 0.25, bandwidthHz: 62, releaseMs: 0 };

/** B2-304's length and power level are the report's. It does not give the carrier or the rate. */
export const B2_304: CircuitDesign = { carrierHz: 2820, rateHz: 4.6, lengthFt: 738 };
export const SERVICE_LEVEL_PERCENT = 55;
