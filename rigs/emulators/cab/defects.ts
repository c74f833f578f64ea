import type { Defect } from '../equipment.ts';
import { SOUND_RECEIVER } from './receiver.ts';
import type { CabSettings, Quirk } from './settings.ts';

function breaks(
  requirement: string,
  summary: string,
  change: Partial<CabSettings> | Quirk,
): Defect<CabSettings> {
  const plans = [requirement.startsWith('CAB') ? 'cab-signal' : 'atc'];
  return { requirement, summary, plans, change: typeof change === 'string' ? { quirk: change } : change };
}

function receiver(change: Partial<CabSettings['receiver']>): Partial<CabSettings> {
  return { receiver: { ...SOUND_RECEIVER, ...change } };
}

/** The routine test must catch these too. */
function atDeparture(defect: Defect<CabSettings>): Defect<CabSettings> {
  return { ...defect, plans: [...defect.plans, 'departure'] };
}

export const CAB_DEFECTS: Readonly<Record<string, Defect<CabSettings>>> = {
  'wrong-aspect': atDeparture(
    breaks('CAB-01', 'shows Cab Speed 80 for the Cab Speed 60 code', 'reads-60-as-80'),
  ),
  'flashes-clear': breaks('CAB-01', 'shows Clear 150 for 30 ms at each upgrade', 'flashes-clear'),
  'four-aspect-hears-250': breaks('CAB-02', 'uses 250 Hz though four-aspect', 'four-aspect-hears-250'),
  'four-aspect-takes-270': breaks(
    'CAB-02',
    'accepts the 270 code though four-aspect',
    'four-aspect-takes-270',
  ),
  'freight-at-45': breaks('CAB-02', 'allows a freight train 45 mph, not 40', { freightLimitedMph: 45 }),
  'takes-steady-carrier': breaks(
    'CAB-03',
    'takes a steady carrier for the 75 code',
    receiver({ steadyCarrierPpm: 75 }),
  ),
  'takes-250-alone': breaks('CAB-03', 'accepts a code on 250 Hz alone', 'takes-250-alone'),
  'keeps-approach': breaks('CAB-03', 'keeps Approach when the code stops', 'keeps-approach-without-code'),
  'slow-downgrade': atDeparture(
    breaks('CAB-04', 'keeps an aspect 6 s after it has lost the code', { holdMs: 6000 }),
  ),
  'drops-in-gap': breaks('CAB-05', 'loses its slowest codes in a 1 s gap', { holdMs: 1800 }),
  'late-alarm': atDeparture(breaks('CAB-06', 'sounds 1.1 s after a downgrade', { alarmDelayMs: 1100 })),
  'alarm-times-out': breaks('CAB-06', 'falls silent by itself after 10 s', { alarmLastsMs: 10_000 }),
  'ignores-same-speed-downgrade': breaks(
    'CAB-06',
    'lets Approach Medium to Approach pass',
    'ignores-same-speed-downgrade',
  ),
  'takes-beats': breaks('CAB-07', 'takes two beating tones for a code', receiver({ acceptsBeats: true })),
  'wide-rate': breaks('CAB-08', 'accepts rates 16 % off', receiver({ rateTolerancePercent: 16 })),
  'narrow-rate': breaks('CAB-08', 'rejects rates over 4 % off', receiver({ rateTolerancePercent: 4 })),
  'takes-short-pulses': breaks('CAB-08', 'accepts a duty of 8 %', receiver({ minDutyPercent: 8 })),
  'takes-long-pulses': breaks('CAB-08', 'accepts a duty of 92 %', receiver({ maxDutyPercent: 92 })),
  'too-sensitive': breaks('CAB-08', 'picks up at 0.45 A', receiver({ pickupA: 0.45 })),
  'late-penalty': atDeparture(
    breaks('ATC-01', 'brakes 8.2 s after a downgrade', { downgradePenaltyMs: 8200 }),
  ),
  'late-into-restricting': breaks(
    'ATC-01',
    'brakes after 8.2 s, only under Restricting',
    'slow-into-restricting',
  ),
  'downgrade-restarts-timer': breaks(
    'ATC-01',
    'starts counting again at a second downgrade',
    'downgrade-restarts-timer',
  ),
  'suppression-acknowledges': breaks(
    'ATC-01',
    'takes braking for an acknowledgement',
    'suppression-acknowledges',
  ),
  'late-overspeed-penalty': breaks('ATC-02', 'brakes 8.2 s after an overspeed', { overspeedPenaltyMs: 8200 }),
  'wide-overspeed-margin': breaks('ATC-02', 'allows 3.2 mph over', { overspeedMarginMph: 3.2 }),
  'wrong-limit': breaks('ATC-02', 'allows 62 mph under Cab Speed 60', { limitsMph: { 'cab-speed-60': 62 } }),
  'silent-overspeed': breaks('ATC-02', 'gives no alarm for an overspeed', 'silent-overspeed'),
  'suppression-ignored': breaks('ATC-03', 'brakes though the crew is braking', 'suppression-ignored'),
  'trips-at-limit': breaks('ATC-03', 'brakes 0.1 mph under the limit', { overspeedMarginMph: -0.1 }),
  'acknowledge-defers-penalty': breaks(
    'ATC-04',
    'starts counting again at each acknowledgement',
    'acknowledge-restarts-overspeed',
  ),
  'resets-while-moving': breaks('ATC-05', 'can be reset at under 2 mph', { standstillMph: 2 }),
  'releases-at-standstill': breaks('ATC-05', 'releases with no reset once stopped', 'releases-at-standstill'),
  'releases-on-upgrade': breaks('ATC-05', 'releases when the aspect improves', 'releases-on-upgrade'),
  'release-glitch': breaks('ATC-05', 'lets the brake off for 20 ms', 'release-glitch'),
  'weak-application': breaks('ATC-06', 'takes 22 psi off the brake pipe', { reductionPsi: 22 }),
  'slow-application': breaks('ATC-06', 'takes 15.3 s over 23 psi', { reductionPsiPerSecond: 1.5 }),
  'held-button-acknowledges': breaks(
    'ATC-07',
    'takes a held button for an acknowledgement',
    'held-button-acknowledges',
  ),
  'early-press-acknowledges': breaks(
    'ATC-07',
    'counts a press made before the downgrade',
    'early-press-acknowledges',
  ),
  'slow-on-power-loss': breaks('ATC-08', 'brakes 1.1 s after losing power', { valveDropMs: 1100 }),
  'remembers-aspect': breaks('ATC-08', 'comes back with the aspect that it had', 'remembers-aspect'),
  'acses-out-allows-127': {
    ...breaks('ACS-11', 'allows 127 mph with ACSES cut out', { acsesOutMph: 127 }),
    plans: ['acses'],
  },
};
