import type { LatchCheck } from '../../harness/checks/check.ts';
import type { Rule } from '../../harness/recorded/scene.ts';
import type { Moment } from '../../harness/signals/window.ts';

/** A brake pipe that has risen more lately than this may still be charging. */
const RECHARGED_AFTER_MS = 2000;

const heldUntilStopped: Rule = {
  requirements: ['ATC-05'],
  needs: ['brake.penalty', 'train.speed'],
  watch(scene) {
    const [penalty, speed] = [scene.signal('brake.penalty'), scene.signal('train.speed')];
    const [reset, cutOut] = [scene.signal('crew.reset'), scene.signal('cab.cutOut')];
    const withinMs = 1000 * scene.spec.requirement('ATC-05').limit('release', 's').max;
    const releasedBy: LatchCheck['releasedBy'] = [
      { signal: speed.name, match: { atMost: 0 }, withinMs: 0, otherwise: 'while the train was moving' },
      ...(reset.info ? [{ signal: reset.name, match: true, withinMs, otherwise: 'with no reset' }] : []),
    ];
    let applied: Moment | undefined;
    scene.everyRow(() => {
      if (penalty.value === true && penalty.before !== true) applied = penalty.moment();
      if (!applied || !penalty.fell || cutOut.value === true) return;
      const released = penalty.moment();
      const moving = [speed.before, speed.value].map((mph) => !(Number(mph) <= (speed.info?.accuracy ?? 0)));
      // The stop and the release lie between the same two rows, in either order.
      if (moving[0] !== moving[1] || speed.knownUntil < penalty.knownUntil)
        return scene.judge({
          requirement: 'ATC-05',
          kind: 'value',
          signal: speed.name,
          at: released,
          what: 'the speed',
          limit: { max: 0 },
        });
      const to = { ...released, latest: released.earliest };
      scene.judge(
        { requirement: 'ATC-05', kind: 'latch', signal: penalty.name, from: applied, to, releasedBy },
        released,
      );
    });
  },
};

const fullService: Rule = {
  requirements: ['ATC-06'],
  needs: ['brake.penalty', 'brake.pipePressure'],
  watch(scene) {
    const [penalty, pipe] = [scene.signal('brake.penalty'), scene.signal('brake.pipePressure')];
    const requirement = scene.spec.requirement('ATC-06');
    const [reduction, leastCharged] = [
      requirement.figure('reduction', 'psi'),
      requirement.figure('charged', 'psi'),
    ];
    const unless = (): Moment | undefined => (penalty.fell ? penalty.moment() : undefined);
    // The crew may have made part of the reduction, so it counts from the highest pressure since the last release.
    let [chargedPsi, risingUntilMs] = [-Infinity, -Infinity];
    scene.everyRow(() => {
      if (penalty.value === false && pipe.number > chargedPsi) {
        if (pipe.before !== undefined) risingUntilMs = scene.nowMs + RECHARGED_AFTER_MS;
        chargedPsi = pipe.number;
      }
      if (!penalty.rose) return;
      const atMost = chargedPsi - reduction;
      if (chargedPsi >= leastCharged && scene.nowMs > risingUntilMs && Number(pipe.before) > atMost)
        scene.expect(
          {
            kind: 'delay',
            requirement: 'ATC-06',
            limit: 'delay',
            signal: pipe.name,
            match: { atMost },
            trigger: penalty.moment(),
          },
          { unless },
        );
      else scene.putAside('ATC-06: the brake pipe was not charged when the penalty came');
      chargedPsi = -Infinity;
    });
  },
};

const powerLoss: Rule = {
  requirements: ['ATC-08'],
  needs: ['unit.power', 'brake.penalty'],
  watch(scene) {
    const [power, penalty, cutOut] = [
      scene.signal('unit.power'),
      scene.signal('brake.penalty'),
      scene.signal('cab.cutOut'),
    ];
    scene.everyRow(() => {
      if (!power.fell || penalty.before !== false || cutOut.value === true) return;
      scene.expect(
        {
          kind: 'delay',
          requirement: 'ATC-08',
          limit: 'delay',
          signal: penalty.name,
          match: true,
          trigger: power.moment(),
        },
        { unless: () => (power.rose ? power.moment() : undefined) },
      );
    });
  },
};

export const PENALTY_RULES = [heldUntilStopped, fullService, powerLoss];
