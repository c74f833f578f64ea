import { type Defect, defectsFor } from '../equipment.ts';
import { type Settings, SOUND } from './settings.ts';

type List = 'restrictionsFrom' | 'radioMatches' | 'noCabSignalsKeeps' | 'records';

const breaks = defectsFor<Settings>('acses');

function without(list: List, item: string): Partial<Settings> {
  return { [list]: SOUND[list].filter((one) => one !== item) };
}

export const ACSES_DEFECTS: Readonly<Record<string, Defect<Settings>>> = {
  'always-takes-a': breaks('ACS-01', "takes transponder A's message in both directions", { messageOf: 'a' }),
  'takes-last-read': breaks('ACS-01', 'takes the message of the transponder read last', {
    messageOf: 'last',
  }),

  'grade-ignored': breaks('ACS-02', 'takes all track to be level', { gradeFactor: 0 }),
  'grade-wrong-sign': breaks('ACS-02', 'takes a falling grade for a rising one', { gradeFactor: -1 }),
  'no-reaction-allowance': breaks('ACS-02', 'leaves out the 8 s of reaction time', { reactionS: 0 }),
  'short-reaction-allowance': breaks('ACS-02', 'allows 7.7 s of reaction time', { reactionS: 7.7 }),
  'thin-safety-factor': breaks('ACS-02', 'adds 11.5 % to its curve', { safetyFactor: 1.115 }),
  'warns-early': breaks('ACS-02', 'adds 16 % to its curve', { safetyFactor: 1.16 }),

  'no-civil-enforcement': {
    ...breaks('ACS-03', 'enforces no restriction at all', { restrictionsFrom: [] }),
    plans: ['acses', 'incidents'],
  },
  'late-civil-penalty': breaks('ACS-03', 'warns in time, and brakes 20 % of the way late', {
    civilPenaltyScale: 0.8,
  }),
  'early-civil-penalty': breaks('ACS-03', 'brakes 2 s after it warns', { buildUpS: 6 }),
  'civil-release-above-target': breaks('ACS-03', 'releases 3 mph above the target', { releaseMarginMph: 3 }),
  'restriction-ends-early': breaks('ACS-03', 'lifts a restriction at 90 % of its length', {
    restrictionLengthScale: 0.9,
  }),
  'restriction-never-ends': breaks('ACS-03', 'never lifts a restriction', {
    restrictionLengthScale: Infinity,
  }),

  'clear-overrides-civil': breaks('ACS-04', 'drops restrictions under Clear 150', {
    clearOverridesCivil: true,
  }),
  'slow-civil-overspeed': breaks('ACS-04', 'brakes 8.2 s into an overspeed', { overspeedDelayS: 8.2 }),
  'higher-speed-brighter': breaks('ACS-04', 'shows the higher speed as governing', { brightens: 'higher' }),

  'radio-restriction-ignored': breaks(
    'ACS-05',
    'takes no restriction by radio',
    without('restrictionsFrom', 'radio'),
  ),
  'crew-entry-ignored': breaks(
    'ACS-05',
    'takes no restriction from the crew',
    without('restrictionsFrom', 'crew'),
  ),
  'portable-set-ignored': breaks(
    'ACS-05',
    'takes no restriction from a portable set',
    without('restrictionsFrom', 'portable'),
  ),
  'portable-resets-linking': breaks('ACS-05', 'stops looking for the next set after a portable one', {
    portableResetsLinking: true,
  }),

  'overruns-stop': breaks('ACS-06', 'aims to stop 20 ft past the signal', { stopShortFt: -20 }),
  'stops-far-short': breaks('ACS-06', 'aims to stop 250 ft short of the signal', { stopShortFt: 250 }),
  'acknowledge-releases-stop': breaks('ACS-06', 'lets an acknowledgement release a stop', {
    acknowledgeReleasesStop: true,
  }),
  'stops-at-proceed': breaks('ACS-06', 'without cab signals, stops at a signal that is clear', {
    proceedReleasesStop: false,
  }),

  'override-at-28-s': breaks('ACS-07', 'accepts the override 28 s after stopping', { overrideAfterS: 28 }),
  'override-just-early': breaks('ACS-07', 'accepts the override 29.8 s after stopping', {
    overrideAfterS: 29.8,
  }),
  'override-at-any-time': breaks('ACS-07', 'accepts the override while moving', { overrideAfterS: 0 }),
  'stop-times-out': breaks('ACS-07', 'releases a stop after 30 s with no override', {
    overrideNeedsButton: false,
  }),
  'stop-outlasts-signal': breaks('ACS-07', 'holds a stop under a better aspect', {
    aspectReleasesStop: false,
  }),
  'fast-after-override': breaks('ACS-07', 'allows 25 mph after an override', { restrictedMph: 25 }),
  'slow-reminder': breaks('ACS-07', 'needs an acknowledgement only every 20.3 s', { reminderWithinS: 5.3 }),

  'radio-release-ignored': breaks('ACS-08', 'takes no release by radio', { takesRadioRelease: false }),
  'release-for-any-track': breaks(
    'ACS-08',
    "takes another track's release",
    without('radioMatches', 'track'),
  ),
  'release-for-any-direction': breaks(
    'ACS-08',
    "takes the other direction's release",
    without('radioMatches', 'direction'),
  ),
  'release-for-any-signal': breaks(
    'ACS-08',
    "takes another signal's release",
    without('radioMatches', 'location'),
  ),
  'release-before-distant': breaks(
    'ACS-08',
    'takes a release before the distant signal',
    without('radioMatches', 'past-distant'),
  ),
  'stop-and-proceed-rolls': breaks('ACS-08', 'passes Stop and Proceed without stopping', {
    stopAndProceedNeedsStop: false,
  }),

  'telegram-crc-ignored': breaks('ACS-09', 'does not check the CRC', { checksCrc: false }),
  'half-set-accepted': breaks('ACS-09', 'takes one transponder for a set', { needsBothTransponders: false }),
  'wide-linking-window': breaks('ACS-09', 'waits 15 % of the distance for a set', {
    linkingWindowPercent: 15,
  }),
  'narrow-linking-window': breaks('ACS-09', 'allows nothing for a worn wheel', { linkingWindowPercent: 0 }),
  'early-set-accepted': breaks('ACS-09', 'takes a set that comes before its window', {
    takesEarlySets: true,
  }),
  'missing-set-silent': breaks('ACS-09', 'sounds no alarm for a missing set', { missingSetAlarms: false }),
  'missing-set-caps-swapped': breaks('ACS-09', 'uses the speeds of 6(b) for a missing set', {
    missingSetMph: { 'north-end': 110, 'south-end': 125 },
  }),
  'missing-set-cap-stays': breaks('ACS-09', 'keeps the cap after a good set', { goodSetLiftsCap: false }),
  'missing-set-forgets': breaks('ACS-09', 'forgets restrictions at a missing set', {
    missingSetKeepsRestrictions: false,
  }),
  'missing-distant-no-stop': breaks('ACS-09', "makes no stop if the distant signal's set is missing", {
    missingDistantSetStops: false,
  }),

  'cut-out-allows-81': breaks('ACS-10', 'allows 81 mph without cab signals', { noCabSignalsMph: 81 }),
  'link-loss-unnoticed': breaks('ACS-10', 'keeps the last aspect when the vital link is lost', {
    noticesLinkLoss: false,
  }),
  'cut-out-drops-civil': breaks(
    'ACS-10',
    'enforces no restriction without cab signals',
    without('noCabSignalsKeeps', 'civil'),
  ),
  'cut-out-drops-stop': breaks(
    'ACS-10',
    'enforces no stop without cab signals',
    without('noCabSignalsKeeps', 'stop'),
  ),

  'acses-cut-out-unreported': breaks('ACS-11', 'does not tell the cab signal unit that it is cut out', {
    reportsCutOut: false,
  }),

  'transponders-unrecorded': breaks('ACS-12', 'records no transponder', without('records', 'transponder')),
  'overrides-unrecorded': breaks('ACS-12', 'records no override', without('records', 'override')),
  'recorder-cut-out-too': breaks(
    'ACS-12',
    'stops recording when ACSES is cut out',
    without('records', 'while-cut-out'),
  ),
  'recorder-clock-fast': breaks('ACS-12', "the recorder's clock runs 12 % fast", { recorderClockRate: 1.12 }),

  'always-tilting': breaks('ACS-13', 'gives every train the speeds of a tilting one', {
    fixedClass: 'tilting',
  }),
  'always-passenger': breaks('ACS-13', 'gives every train the speeds of a passenger one', {
    fixedClass: 'passenger',
  }),
};
