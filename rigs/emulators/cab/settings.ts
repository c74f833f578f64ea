import { type ReceiverSettings, SOUND_RECEIVER } from './receiver.ts';

/** The unit's own table, most permissive first. It is deliberately not the spec's. */
export const ASPECTS = [
  { name: 'clear-150', low: 180, high: 180, mph: 150 },
  { name: 'clear-125', low: 180, high: undefined, mph: 125 },
  { name: 'clear-100', low: 270, high: 270, mph: 100 },
  { name: 'cab-speed-80', low: 120, high: 120, mph: 80 },
  { name: 'cab-speed-60', low: 270, high: undefined, mph: 60 },
  { name: 'approach-limited', low: 120, high: undefined, mph: 45 },
  { name: 'approach-medium', low: 75, high: 75, mph: 30 },
  { name: 'approach', low: 75, high: undefined, mph: 30 },
  { name: 'restricting', low: undefined, high: undefined, mph: 20 },
] as const;

export type AspectName = (typeof ASPECTS)[number]['name'];

/** Behaviour that only a defective unit has. */
export type Quirk =
  | 'reads-60-as-80'
  | 'flashes-clear'
  | 'four-aspect-hears-250'
  | 'four-aspect-takes-270'
  | 'takes-250-alone'
  | 'keeps-approach-without-code'
  | 'ignores-same-speed-downgrade'
  | 'slow-into-restricting'
  | 'downgrade-restarts-timer'
  | 'suppression-acknowledges'
  | 'silent-overspeed'
  | 'suppression-ignored'
  | 'acknowledge-restarts-overspeed'
  | 'releases-at-standstill'
  | 'releases-on-upgrade'
  | 'release-glitch'
  | 'held-button-acknowledges'
  | 'early-press-acknowledges'
  | 'remembers-aspect';

export interface CabSettings {
  readonly receiver: Omit<ReceiverSettings, 'carrierHz'>;
  /** A better code must be steady this long before it is shown. */
  readonly upgradeMs: number;
  /** The aspect outlasts its code by this much, which carries it over a gap. */
  readonly holdMs: number;
  readonly alarmDelayMs: number;
  readonly alarmLastsMs: number;
  readonly downgradePenaltyMs: number;
  readonly overspeedPenaltyMs: number;
  readonly overspeedMarginMph: number;
  readonly limitsMph: Partial<Record<AspectName, number>>;
  readonly freightLimitedMph: number;
  readonly acsesOutMph: number;
  readonly standstillMph: number;
  readonly valveDropMs: number;
  readonly reductionPsi: number;
  readonly reductionPsiPerSecond: number;
  readonly quirk?: Quirk;
}

export const SOUND_CAB: CabSettings = {
  receiver: SOUND_RECEIVER,
  upgradeMs: 1500,
  holdMs: 3600,
  alarmDelayMs: 0,
  alarmLastsMs: Infinity,
  downgradePenaltyMs: 6000,
  overspeedPenaltyMs: 6000,
  overspeedMarginMph: 2,
  limitsMph: {},
  freightLimitedMph: 40,
  acsesOutMph: 125,
  standstillMph: 0.001,
  valveDropMs: 50,
  reductionPsi: 26,
  reductionPsiPerSecond: 5,
};
