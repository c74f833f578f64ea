import { type Defect, defectsFor } from '../equipment.ts';
import { type AlerterSettings, SOUND_ALERTER } from './settings.ts';

type AlerterDefect = Defect<AlerterSettings>;

const { buttons, handles, switches } = SOUND_ALERTER;

const breaks = defectsFor<AlerterSettings>('alerter', 'the alerter');

function underHoxie(defect: AlerterDefect): AlerterDefect {
  return { ...defect, spec: 'hoxie' };
}

const without = (names: readonly string[], control: string): string[] =>
  names.filter((name) => name !== `alerter.manual.${control}`);

export const ALERTER_DEFECTS: Readonly<Record<string, AlerterDefect>> = {
  'alerter-late': breaks('ALR-01', 'sounds 10.5 s late', { timeoutErrorMs: 10_500 }),
  'alerter-early': breaks('ALR-01', 'sounds 10.5 s early', { timeoutErrorMs: -10_500 }),
  'alerter-late-when-slow': breaks('ALR-01', 'waits 131 s under 20 mph', { slowTimeoutMs: 131_000 }),
  'alerter-high-threshold': breaks('ALR-01', 'waits 120 s up to 25 mph', { thresholdMph: 25 }),
  'alerter-short-light': breaks('ALR-02', 'lights 4.8 s before it sounds', { lightBeforeSoundMs: 4800 }),
  'alerter-late-penalty': breaks('ALR-03', 'brakes 15.2 s after it sounds', { soundBeforePenaltyMs: 15_200 }),
  'alerter-ignores-reset': breaks('ALR-04', 'ignores its reset switch', {
    buttons: without(buttons, 'reset'),
  }),
  'alerter-ignores-dynamic-brake': breaks('ALR-04', 'ignores the dynamic brake', {
    handles: without(handles, 'dynamicBrake'),
  }),
  'alerter-ignores-notching-down': breaks('ALR-04', 'ignores a handle that is moved down', {
    noticesHandlesMovedDown: false,
  }),
  'sequencer-restarts-alerter': {
    ...breaks('ALR-05', 'takes each blast of the horn sequencer for the crew, as at Hoxie', {
      buttons: [...buttons, 'alerter.automatic.hornSequencer'],
    }),
    plans: ['alerter', 'incidents'],
  },
  'sanding-restarts-alerter': breaks('ALR-05', 'takes automatic sanding for the crew', {
    buttons: [...buttons, 'alerter.automatic.sand'],
  }),
  'speed-restarts-alerter': breaks('ALR-05', 'takes a change of speed for the crew', {
    switches: [...switches, 'train.speed'],
  }),
  'alerter-follows-speed': underHoxie(
    breaks('ALR-01', 'changes its timeout between resets', { followsSpeed: true }),
  ),
  'alerter-keeps-sounding': underHoxie(
    breaks('ALR-03', 'sounds on after the penalty', { silencedByPenalty: false }),
  ),
  'alerter-ignores-sand': underHoxie(
    breaks('ALR-04', 'ignores manual sand', { buttons: without(buttons, 'sand') }),
  ),
};
