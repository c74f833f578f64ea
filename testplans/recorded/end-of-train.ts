import type { Rule } from '../../harness/recorded/scene.ts';

/** A gauge that stays within this of where it was is steady. */
const STEADY_PSI = 0.5;

const valveHeld: Rule = {
  requirements: ['EOT-03'],
  needs: ['eot.rear.valve'],
  watch(scene) {
    const [valve, power] = [scene.signal('eot.rear.valve'), scene.signal('eot.rear.power')];
    scene.everyRow(() => {
      if (!valve.rose) return;
      const trigger = valve.moment();
      scene.expect(
        {
          kind: 'delay',
          requirement: 'EOT-03',
          limit: 'hold',
          signal: valve.name,
          match: false,
          trigger,
          armedAt: trigger.latest,
        },
        { unless: () => (power.fell ? power.moment() : undefined) },
      );
    });
  },
};

const showsPressure: Rule = {
  requirements: ['EOT-09'],
  needs: ['eot.pipe.gauge', 'eot.front.pressure'],
  watch(scene) {
    const [gauge, shown] = [scene.signal('eot.pipe.gauge'), scene.signal('eot.front.pressure')];
    const [lost, powers] = [
      scene.signal('eot.front.linkFailure'),
      ['front', 'rear'].map((end) => scene.signal(`eot.${end}.power`)),
    ];
    const settlingMs = 1000 * scene.spec.requirement('EOT-09').figure('settling', 's');
    let steady = { psi: NaN, sinceMs: Infinity };
    scene.everyRow(() => {
      const working = lost.value !== true && powers.every(({ value }) => value !== false);
      if (!working || !(Math.abs(gauge.number - steady.psi) <= STEADY_PSI))
        steady = { psi: gauge.number, sinceMs: scene.nowMs };
      const atMs = Math.min(gauge.knownUntil, shown.knownUntil);
      if (!(atMs - steady.sinceMs >= settlingMs)) return;
      steady.sinceMs = Infinity;
      scene.judge({
        kind: 'value',
        requirement: 'EOT-09',
        limit: 'error',
        signal: shown.name,
        at: { earliest: atMs, latest: atMs, what: 'the pipe had settled' },
        what: 'the error of the display',
        origin: gauge.number,
        slack: gauge.info?.accuracy,
      });
    });
  },
};

export const END_OF_TRAIN_RULES = [valveHeld, showsPressure];
