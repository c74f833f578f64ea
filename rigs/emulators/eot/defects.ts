import type { Defect } from '../equipment.ts';
import { type FrontSettings, type RearSettings, SOUND_EOT } from './settings.ts';

type EotDefect = Defect<typeof SOUND_EOT>;

function rear(requirement: string, summary: string, change: Partial<RearSettings>): EotDefect {
  return {
    requirement,
    summary: `the rear unit ${summary}`,
    plans: ['eot'],
    change: { rear: { ...SOUND_EOT.rear, ...change } },
  };
}

function front(requirement: string, summary: string, change: Partial<FrontSettings>): EotDefect {
  return {
    requirement,
    summary: `the front unit ${summary}`,
    plans: ['eot'],
    change: { front: { ...SOUND_EOT.front, ...change } },
  };
}

// A command is on the air for 560 ms and a report for 120 ms, and the times in the summaries include that.
export const EOT_DEFECTS: Readonly<Record<string, EotDefect>> = {
  'slow-valve': rear('EOT-01', 'opens its valve 1.1 s after the command begins', { valveDelayMs: 540 }),
  'slow-acknowledgement': rear('EOT-02', 'takes 1.15 s to acknowledge', { replyDelayMs: 420 }),
  'no-acknowledgement': rear('EOT-02', 'does not acknowledge an emergency', { acknowledgesEmergency: false }),
  'no-repeat': front('EOT-02', 'does not repeat the emergency command', { mostRepeats: 0 }),
  'slow-repeat': front('EOT-02', 'repeats only every 5.2 s', { repeatEveryMs: 5200 }),
  'gives-up-repeating': front('EOT-02', 'stops repeating after 54 s', { mostRepeats: 18 }),
  'repeats-for-ever': front('EOT-02', 'does not listen for the acknowledgement', { stopsRepeating: false }),
  'report-acknowledges': front('EOT-02', 'takes a routine report for the acknowledgement', {
    emergencyNeedsReply: false,
  }),
  'short-valve-hold': rear('EOT-03', 'closes its valve after 14.5 s', { valveHoldMs: 14_500 }),
  'dead-emergency-switch': front('EOT-04', 'ignores its switch', {
    emergencyInputs: ['eot.front.engineerEmergency'],
  }),
  'no-automatic-emergency': front('EOT-04', "ignores the engineer's emergency", {
    emergencyInputs: ['eot.front.emergencySwitch'],
  }),
  'slow-emergency-command': front('EOT-04', 'takes 2.1 s to send the command', { commandDelayMs: 1540 }),
  'late-link-check': front('EOT-05', 'checks the link every 10 min 2 s', { linkCheckEveryMs: 601_300 }),
  'reports-defer-link-check': front('EOT-05', 'does not check the link while reports come', {
    linkCheckNeedsReply: false,
  }),
  'valve-fault-unreported': rear('EOT-06', 'does not notice a broken valve circuit', {
    watchesValveCircuit: false,
  }),
  'valve-fault-not-shown': front('EOT-06', 'does not show a failed valve circuit', {
    showsValveFailure: false,
  }),
  'rear-acts-unarmed': rear('EOT-07', 'opens its valve unarmed', { needsArming: false }),
  'rear-short-id': rear('EOT-07', 'compares only 16 bits of the id', { comparedIdBits: 16 }),
  'rear-skips-check-bits': rear('EOT-07', 'takes commands with bad check bits', { checksBits: false }),
  'front-acts-unarmed': front('EOT-07', 'commands an emergency unarmed', { needsArming: false }),
  'front-short-id': front('EOT-07', 'compares only 16 bits of the id', { comparedIdBits: 16 }),
  'front-skips-check-bits': front('EOT-07', 'takes reports with bad check bits', { checksBits: false }),
  'early-link-failure': front('EOT-08', 'shows link failure at 16 min 29 s', { linkFailureMs: 989_000 }),
  'late-link-failure': front('EOT-08', 'shows link failure at 17 min 1 s', { linkFailureMs: 1_021_000 }),
  'reports-hide-link-failure': front('EOT-08', 'shows no link failure while reports come', {
    linkFailureNeedsReply: false,
  }),
  'pressure-sensor-high': rear('EOT-09', 'reads 4 psi high', { sensorErrorPsi: 4 }),
  'pressure-display-high': front('EOT-09', 'shows 4 psi too much', { displayErrorPsi: 4 }),
  'misses-small-fall': rear('EOT-10', 'reports a fall only at 3 psi', { reportFallPsi: 3 }),
  'misses-small-rise': rear('EOT-10', 'reports a rise only at 3 psi', { reportRisePsi: 3 }),
  'slow-change-report': rear('EOT-10', 'takes 2.1 s to report a change', { reportDelayMs: 1980 }),
  'rare-reports': rear('EOT-10', 'reports every 71 s', { reportEveryMs: 71_000 }),
};
