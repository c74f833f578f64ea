/** How the unit is built. These are its own figures, and a defect is a change to some of them. */
export const SOUND = {
  // Reading the track
  messageOf: 'first' as 'first' | 'last' | 'a',
  checksCrc: true,
  needsBothTransponders: true,
  takesEarlySets: false,
  linkingWindowPercent: 3,
  portableResetsLinking: false,
  restrictionsFrom: ['permanent', 'dynamic', 'portable', 'radio', 'crew'] as readonly string[],
  fixedClass: undefined as string | undefined,

  // Curves
  gradeFactor: 1,
  safetyFactor: 1.125,
  reactionS: 8,
  /** The penalty comes this long before the curve, to let the brake build up. */
  buildUpS: 3,
  civilPenaltyScale: 1,
  stopShortFt: 30,
  restrictionLengthScale: 1,

  // Enforcement
  overspeedMarginMph: 2,
  overspeedDelayS: 6,
  acknowledgeWithinS: 7,
  releaseMarginMph: 0,
  brightens: 'lower' as 'lower' | 'higher',
  clearOverridesCivil: false,

  // Positive stop
  acknowledgeReleasesStop: false,
  aspectReleasesStop: true,
  proceedReleasesStop: true,
  overrideAfterS: 30.2,
  overrideNeedsButton: true,
  restrictedMph: 20,
  reminderAfterS: 15,
  reminderWithinS: 4.8,
  takesRadioRelease: true,
  radioMatches: ['track', 'direction', 'location', 'past-distant'] as readonly string[],
  stopAndProceedNeedsStop: true,

  // Failures
  missingSetMph: { 'north-end': 125, 'south-end': 110 } as Readonly<Record<string, number>>,
  missingSetAlarms: true,
  missingSetKeepsRestrictions: true,
  missingDistantSetStops: true,
  goodSetLiftsCap: true,
  noCabSignalsMph: 79,
  noCabSignalsKeeps: ['civil', 'stop'] as readonly string[],
  noticesLinkLoss: true,
  reportsCutOut: true,

  // Event recorder
  records: ['transponder', 'override', 'while-cut-out'] as readonly string[],
  recorderClockRate: 1,
};

export type Settings = Readonly<typeof SOUND>;
