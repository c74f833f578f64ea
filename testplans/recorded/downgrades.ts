import type { Rule } from '../../harness/recorded/scene.ts';
import { type Moment, secondsAfter, secondsBetween } from '../../harness/signals/window.ts';
import { Braking, Cab } from './cab.ts';

const NO_PENALTY = { kind: 'hold', requirement: 'ATC-03', signal: 'brake.penalty', match: false } as const;

/** The speed gives the unit no cause to brake. */
function isLawful(cab: Cab, braking: Braking): boolean {
  return cab.withinLimit || (braking.active && !braking.guessed);
}

const penaltyFollows: Rule = {
  requirements: ['ATC-01', 'ATC-07'],
  needs: ['cab.aspect', 'brake.penalty'],
  watch(scene) {
    const cab = scene.shared(Cab);
    const { acknowledge, penalty } = cab;
    const allowedMs = 1000 * scene.spec.requirement('ATC-01').limit('delay', 's').max;
    let timedUntilMs = -Infinity;
    scene.everyRow(() => {
      const { downgrade: trigger, doubt } = cab;
      if (cab.downgraded && !trigger)
        scene.putAside('ATC-01: a downgrade and a press came in one row, in either order');
      // A second downgrade does not start the time again.
      if (trigger && penalty.before === false && scene.nowMs > timedUntilMs) {
        const requirement = acknowledge.value === true && scene.holds('ATC-07') ? 'ATC-07' : 'ATC-01';
        timedUntilMs = trigger.latest + allowedMs;
        scene.expect(
          { kind: 'delay', requirement, limit: 'delay', signal: penalty.name, match: true, trigger, doubt },
          { unless: () => cab.relief() },
        );
      }
      if (acknowledge.rose || penalty.value === true || !cab.working) timedUntilMs = -Infinity;
    });
  },
};

const noPenaltyWhenAnswered: Rule = {
  requirements: ['ATC-03'],
  needs: ['cab.aspect', 'brake.penalty', 'crew.acknowledge', 'train.speed'],
  watch(scene) {
    const [cab, braking] = [scene.shared(Cab), scene.shared(Braking)];
    const requirement = scene.spec.requirement('ATC-03');
    const reactionMs =
      1000 * (requirement.figure('reaction', 's') + requirement.figure('reactionTolerance', 's'));
    const watch = requirement.figure('watch', 's');
    const lawful = (): boolean => isLawful(cab, braking);
    let [shown, wasLawful, wasUnanswered]: [Moment | undefined, boolean, boolean] = [undefined, false, false];
    scene.everyRow(() => {
      if (cab.downgrade)
        shown = wasLawful && !wasUnanswered && cab.penalty.before === false ? cab.downgrade : undefined;
      [wasLawful, wasUnanswered] = [lawful(), cab.unanswered];
      const from = shown;
      if (!from || !cab.acknowledge.rose) return;
      shown = undefined;
      const took = secondsBetween(from, cab.acknowledge.moment());
      if (1000 * took.min > reactionMs) return;
      const doubt = 1000 * took.max > reactionMs ? `the crew took up to ${took.max.toFixed(3)} s` : undefined;
      const fair = (): boolean =>
        cab.working && !cab.downgraded && (lawful() || scene.nowMs - from.earliest < reactionMs);
      scene.expect(
        { from, to: secondsAfter(from, watch), doubt, ...NO_PENALTY },
        { unless: () => (fair() ? undefined : scene.moment('the crew gave cause')) },
      );
    });
  },
};

const noPenaltyWithoutCause: Rule = {
  requirements: ['ATC-03'],
  needs: noPenaltyWhenAnswered.needs,
  watch(scene) {
    const [cab, braking] = [scene.shared(Cab), scene.shared(Braking)];
    const delays = ['ATC-01', 'ATC-02'].map((id) => scene.spec.requirement(id).limit('delay', 's').max);
    const allowedMs = 1000 * Math.max(...delays);
    let calmSinceMs = Infinity;
    scene.everyRow(() => {
      const calm = cab.working && !cab.unanswered && !cab.downgraded && isLawful(cab, braking);
      const { penalty } = cab;
      // Long enough that it cannot be the end of an earlier cause.
      if (calm && penalty.rose && scene.sinceMs - calmSinceMs > allowedMs) {
        const from = {
          earliest: calmSinceMs,
          latest: calmSinceMs,
          what: 'the train was within its limit or being braked, with nothing to acknowledge',
        };
        scene.judge(
          { ...NO_PENALTY, from, to: { ...scene.moment('the penalty came'), earliest: scene.nowMs } },
          penalty.moment(),
        );
      }
      calmSinceMs = calm && penalty.value === false ? Math.min(calmSinceMs, scene.nowMs) : Infinity;
    });
  },
};

export const DOWNGRADE_RULES = [penaltyFollows, noPenaltyWhenAnswered, noPenaltyWithoutCause];
