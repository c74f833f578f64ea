import type { RecordedSignal } from '../../harness/recorded/cells.ts';
import type { Rule, Scene } from '../../harness/recorded/scene.ts';
import type { SignalInfo } from '../../harness/signals/signal.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import { ALERTER_RULES } from './alerter.ts';
import { CAB_SIGNAL_RULES } from './cab-signal.ts';
import { DOWNGRADE_RULES } from './downgrades.ts';
import { END_OF_TRAIN_RULES } from './end-of-train.ts';
import { OVERSPEED_RULES } from './overspeed.ts';
import { PENALTY_RULES } from './penalty.ts';
import { NO_CODE, TRACK_CODE_RULES } from './track-code.ts';
import { WAYSIDE_RULES, WAYSIDE_STATES } from './wayside.ts';

const RULES: readonly Rule[] = [
  ...TRACK_CODE_RULES,
  ...CAB_SIGNAL_RULES,
  ...DOWNGRADE_RULES,
  ...OVERSPEED_RULES,
  ...PENALTY_RULES,
  ...END_OF_TRAIN_RULES,
  ...ALERTER_RULES,
  ...WAYSIDE_RULES,
];
const ELSEWHERE: Readonly<Record<string, string>> = { 'WAY-05': 'it is judged by "cabbench loss-of-shunt"' };

/** The signals that a cell can hold. A recorder gives the code in the rails by its aspect's name. */
export function recordedSignals(
  vocabulary: ReadonlyMap<string, SignalInfo>,
  spec: Spec,
): Map<string, RecordedSignal> {
  const aspects = spec.data.codes?.aspects.map(({ name }) => name);
  const states: Record<string, string[] | undefined> = {
    ...WAYSIDE_STATES,
    'cab.aspect': aspects && [...aspects, 'dark'],
    'track.code': aspects && [...aspects, NO_CODE],
  };
  const code: SignalInfo = { direction: 'output', type: 'state', says: { '*': 'the code became {}' } };
  const levels = [...vocabulary].filter(([, { type }]) => type !== 'message' && type !== 'record');
  return new Map(
    [...levels, ['track.code', code] as const].map(([name, info]) => [
      name,
      { ...info, states: states[name] },
    ]),
  );
}

/** Sets every rule that the trace's columns allow to watch it. Gives why each other requirement is not applied. */
export function applyRules(scene: Scene): Map<string, string> {
  const lacking = ({ needs }: Rule): string[] => needs.filter((name) => !scene.signal(name).info);
  const applied = RULES.filter(
    (rule) => lacking(rule).length === 0 && rule.requirements.some((id) => scene.holds(id)),
  );
  for (const watch of new Set(applied.map((rule) => rule.watch))) watch(scene);
  const unapplied = scene.spec.ids.filter(
    (id) => !applied.some(({ requirements }) => requirements.includes(id)),
  );
  return new Map(
    unapplied.map((id) => {
      const [least] = RULES.filter(({ requirements }) => requirements.includes(id))
        .map(lacking)
        .sort((a, b) => a.length - b.length);
      return [
        id,
        least ? `no column for ${least.join(', ')}` : (ELSEWHERE[id] ?? 'only a bench can test it'),
      ];
    }),
  );
}
