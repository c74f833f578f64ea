import type { Rule, Scene } from '../../harness/recorded/scene.ts';
import type { Moment } from '../../harness/signals/window.ts';

/** A brake pipe that has risen more lately than this may still be charging. */
const RECHARGED_AFTER_MS = 2000;
/** A gauge may waver by this much without the pipe having been recharged. */
const WAVER_PSI = 1;

function watchReleases(scene: Scene): void {
  const [penalty, speed] = [scene.signal('brake.penalty'), scene.signal('train.speed')];
  const [reset, cutOut] = [scene.signal('crew.reset'), scene.signal('cab.cutOut')];
  const withinMs = 1000 * scene.spec.requirement('ATC-05').limit('release', 's').max;
  const byStop = {
    signal: speed.name,
    match: { atMost: 0 },
    withinMs: 0,
    otherwise: 'while the train was moving',
  };
  const byReset = reset.info
    ? [{ signal: reset.name, match: true, withinMs, otherwise: 'with no reset' }]
    : [];
  const requirement = 'ATC-05';
  let applied: Moment | undefined;
  scene.everyRow(() => {
    if (penalty.value === true && penalty.before !== true) applied = penalty.moment();
    if (!applied || !penalty.fell || cutOut.value === true) return;
    const released = penalty.moment();
    const to = { ...released, latest: released.earliest };
    const latch = { requirement, kind: 'latch', signal: penalty.name, from: applied, to } as const;
    const moving = [speed.before, speed.value].map((mph) => !(Number(mph) <= (speed.info?.accuracy ?? 0)));
    if (moving[0] === moving[1] && speed.knownUntil >= penalty.knownUntil)
      return scene.judge({ releasedBy: [byStop, ...byReset], ...latch }, released);
    // The speed was not recorded, or the stop and the release lie between the same two rows, in either order.
    scene.judge({ releasedBy: byReset, incidental: true, ...latch }, released);
    if (speed.info)
      scene.judge({
        requirement,
        kind: 'value',
        signal: speed.name,
        at: released,
        what: 'the speed',
        limit: { max: 0 },
      });
  });
}

/** Either column can show that a release was wrong. */
const heldUntilStoppedAndReset = ['train.speed', 'crew.reset'].map((column): Rule => ({
  requirements: ['ATC-05'],
  needs: ['brake.penalty', column],
  watch: watchReleases,
}));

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
    let reduced: { readonly atMost: number; reached: boolean } | undefined;
    const waverPsi = WAVER_PSI + 2 * (pipe.info?.accuracy ?? 0);
    scene.everyRow(() => {
      if (penalty.value !== true) reduced = undefined;
      if (reduced) reduced.reached ||= pipe.number <= reduced.atMost;
      if (
        reduced?.reached &&
        pipe.number > reduced.atMost + waverPsi &&
        penalty.knownUntil >= pipe.knownUntil
      ) {
        reduced = undefined;
        const breaches = [`it was back at ${pipe.number.toFixed(1)} psi with the penalty still applied`];
        scene.judge(
          { kind: 'fact', requirement: 'ATC-06', what: 'the brake pipe stayed reduced', breaches },
          pipe.moment(),
        );
      }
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
      reduced = { atMost, reached: false };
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

export const PENALTY_RULES = [...heldUntilStoppedAndReset, fullService, powerLoss];
