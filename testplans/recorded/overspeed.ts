import type { Channel } from '../../harness/recorded/channel.ts';
import type { Rule, Scene } from '../../harness/recorded/scene.ts';
import type { Moment } from '../../harness/signals/window.ts';
import { Braking, Cab } from './cab.ts';

interface Enforcement {
  readonly requirement: string;
  /** The least speed that must be acted on now. NaN when there is none. */
  readonly fromMph: () => number;
  readonly penalty: string;
  readonly alarm?: string;
  /** The requirement in its place, once the crew has acknowledged. */
  readonly ifAcknowledged?: string;
}

/** Our default. A train that slows more gently than this may be coasting, or its reading may only be wavering. */
const LEAST_BRAKING_MPH_PER_SECOND = 0.5;

/** Gives a step for each row. An overspeed that only a guess at braking excused is in doubt, if the speed does not bear the guess out. */
function doubtBraking(
  scene: Scene,
  requirement: string,
  penalty: Channel,
): (over: boolean, excused: boolean) => void {
  const speed = scene.signal('train.speed');
  const allowed = scene.spec.requirement(requirement).limit('delay', 's').max;
  const doubt = 'the crew may have been braking, and there is no crew.suppression column';
  let spell: { trigger: Moment; mph: number; sinceMs: number; open: boolean; excused: boolean } | undefined;
  return (over, excused) => {
    if (!over || (penalty.before ?? penalty.value) !== false) return void (spell = undefined);
    spell ??= {
      trigger: scene.moment('the train was over speed'),
      mph: speed.number,
      sinceMs: scene.nowMs,
      open: true,
      excused,
    };
    const { trigger } = spell;
    const seconds = (scene.nowMs - spell.sinceMs) / 1000;
    spell.excused ||= excused;
    if (!spell.open || !spell.excused || (!penalty.rose && seconds < 2 * allowed)) return;
    if (!penalty.rose && spell.mph - speed.number >= LEAST_BRAKING_MPH_PER_SECOND * seconds)
      return void ([spell.mph, spell.sinceMs] = [speed.number, scene.nowMs]);
    spell.open = false;
    scene.judge({
      kind: 'delay',
      requirement,
      limit: 'delay',
      signal: penalty.name,
      match: true,
      trigger,
      doubt,
      incidental: true,
    });
  };
}

/** Each spell of running too fast, with nobody braking, must end in a penalty. */
function enforce(scene: Scene, { requirement, fromMph, ifAcknowledged, ...outputs }: Enforcement): void {
  const braking = scene.shared(Braking);
  const [speed, acknowledge] = [scene.signal('train.speed'), scene.signal('crew.acknowledge')];
  const [penalty, alarm] = [scene.signal(outputs.penalty), scene.signal(outputs.alarm ?? '')];
  const accuracy = speed.info?.accuracy ?? 0;
  const weighGuess = braking.guessed ? doubtBraking(scene, requirement, penalty) : undefined;
  let [over, due, acknowledged, overSinceMs] = [false, false, false, NaN];

  function begin(sure: boolean): void {
    const trigger = scene.moment('the train was over speed with nobody braking');
    // The true speed may have been over for as long as the reading was within its accuracy.
    const common = {
      kind: 'delay',
      match: true,
      trigger: accuracy > 0 ? { ...trigger, earliest: overSinceMs } : trigger,
      incidental: !sure,
    } as const;
    const unless = (): Moment | undefined =>
      due ? undefined : scene.moment('the crew braked or the overspeed ended');
    const amend = (): { requirement?: string } =>
      acknowledged && ifAcknowledged ? { requirement: ifAcknowledged } : {};
    acknowledged = false;
    scene.expect({ requirement, limit: 'delay', signal: penalty.name, ...common }, { unless, amend });
    if (alarm.before === false)
      scene.expect({ requirement, limit: 'alarm', signal: alarm.name, ...common }, { unless });
  }

  scene.everyRow(() => {
    const [wasOver, wasDue] = [over, due];
    if (!(speed.number + accuracy >= fromMph())) overSinceMs = NaN;
    else if (Number.isNaN(overSinceMs)) overSinceMs = scene.sinceMs;
    over = speed.number - accuracy >= fromMph();
    due = over && !braking.active;
    const unbraked = (penalty.before ?? penalty.value) === false;
    // When it began is not known at the start of a trace, or after braking that was guessed at. It can then only fail.
    if (due && unbraked && !wasDue) begin(!scene.fresh && !(braking.guessed && wasOver));
    else if (over && !due && (wasDue || !wasOver) && braking.guessed && penalty.value === false)
      scene.putAside(
        `${requirement}: the train was over speed but slowing, and there is no crew.suppression column`,
      );
    weighGuess?.(over, !due);
    acknowledged ||= acknowledge.rose;
  });
}

const cabSignalSpeed: Rule = {
  requirements: ['ATC-02', 'ATC-04'],
  needs: ['cab.aspect', 'train.speed', 'brake.penalty'],
  watch(scene) {
    const cab = scene.shared(Cab);
    const margin = scene.spec.requirement('ATC-02').figure('margin', 'mph');
    enforce(scene, {
      requirement: 'ATC-02',
      ifAcknowledged: scene.holds('ATC-04') ? 'ATC-04' : undefined,
      fromMph: () => (cab.working ? cab.limitMph + margin : NaN),
      penalty: 'brake.penalty',
      alarm: 'cab.alarm',
    });
  },
};

/** With one system cut out, the other enforces a top speed. */
function whileCutOut(
  requirement: string,
  figure: string,
  [out, other]: [string, string],
  penalty: string,
): Rule {
  return {
    requirements: [requirement],
    needs: [out, 'train.speed', penalty],
    watch(scene) {
      const { spec } = scene;
      const mph =
        spec.requirement(requirement).figure(figure, 'mph') +
        spec.requirement('ACS-04').figure('margin', 'mph');
      const [isOut, otherIsOut] = [scene.signal(out), scene.signal(other)];
      enforce(scene, {
        requirement,
        penalty,
        fromMph: () => (isOut.value === true && otherIsOut.value !== true ? mph : NaN),
      });
    },
  };
}

export const OVERSPEED_RULES = [
  cabSignalSpeed,
  whileCutOut('ACS-10', 'speed', ['cab.cutOut', 'acses.cutOut'], 'acses.penalty'),
  whileCutOut('ACS-11', 'enforced', ['acses.cutOut', 'cab.cutOut'], 'brake.penalty'),
];
