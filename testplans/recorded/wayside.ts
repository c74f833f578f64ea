import type { Rule } from '../../harness/recorded/scene.ts';
import { type Moment, secondsAfter } from '../../harness/signals/window.ts';

const STOP = ['red-over-red', 'dark'];
export const WAYSIDE_STATES = {
  'plant.points': ['normal', 'reverse', 'open'],
  'plant.home': ['green-over-red', 'yellow-over-red', 'red-over-yellow', ...STOP],
};

function dropsFor(place: string): Rule {
  return {
    requirements: ['WAY-01'],
    needs: [`circuit.shuntAt${place}`, 'circuit.vacant'],
    watch(scene) {
      const [shunt, vacant] = [scene.signal(`circuit.shuntAt${place}`), scene.signal('circuit.vacant')];
      scene.everyRow(() => {
        const shunted =
          shunt.before === true && shunt.value === true && shunt.knownUntil >= vacant.knownUntil;
        if (vacant.rose && shunted)
          scene.judge(
            {
              kind: 'fact',
              requirement: 'WAY-01',
              what: 'the track relay stayed down',
              breaches: ['it picked up with the shunt still on'],
            },
            vacant.moment(),
          );
        if (!shunt.rose || vacant.before !== true) return;
        scene.expect(
          {
            kind: 'delay',
            requirement: 'WAY-01',
            limit: 'drop',
            signal: vacant.name,
            match: false,
            trigger: shunt.moment(),
          },
          { unless: () => (shunt.fell ? shunt.moment() : undefined) },
        );
      });
    },
  };
}

const commandsStop: Rule = {
  requirements: ['WAY-04'],
  needs: ['atp.rate', 'atp.limit'],
  watch(scene) {
    const [rate, limit] = [scene.signal('atp.rate'), scene.signal('atp.limit')];
    const [brake, speed] = [scene.signal('atp.brake'), scene.signal('atp.speed')];
    const unless = (): Moment | undefined =>
      rate.number > 0 ? scene.moment('commands came back') : undefined;
    scene.everyRow(() => {
      if (!rate.changed || rate.value !== 0) return;
      const trigger = { ...rate.moment(), what: 'speed commands stopped' };
      const common = { kind: 'delay', requirement: 'WAY-04', limit: 'delay', trigger } as const;
      if (Number(limit.before) > 0) scene.expect({ ...common, signal: limit.name, match: 0 }, { unless });
      if (brake.before !== false || !(speed.number > 0)) return;
      scene.expect(
        { ...common, signal: brake.name, match: true },
        { unless: () => unless() ?? (speed.value === 0 ? scene.moment('the train stopped') : undefined) },
      );
    });
  },
};

const stopOverOpenSwitch: Rule = {
  requirements: ['WAY-06'],
  needs: ['plant.points', 'plant.home'],
  watch(scene) {
    const [points, locked, home] = [
      scene.signal('plant.points'),
      scene.signal('plant.locked'),
      scene.signal('plant.home'),
    ];
    const response = scene.spec.requirement('WAY-06').figure('response', 's');
    let from: Moment | undefined;
    const judgeUntil = (endMs: number): void => {
      const to = { earliest: endMs, latest: endMs - 0.001, what: 'the switch was locked' };
      if (from && to.latest > from.latest)
        scene.judge({
          kind: 'hold',
          requirement: 'WAY-06',
          signal: home.name,
          match: { oneOf: STOP },
          from,
          to,
        });
      from = undefined;
    };
    scene.everyRow(() => {
      if (points.value === 'open' || locked.value === false)
        from ??= secondsAfter(scene.moment('the switch was open or unlocked'), response);
      else if (from) judgeUntil(scene.sinceMs);
    });
    scene.atEnd(() => judgeUntil(scene.nowMs));
  },
};

export const WAYSIDE_RULES = [
  ...['Transmitter', 'Middle', 'Receiver'].map(dropsFor),
  commandsStop,
  stopOverOpenSwitch,
];
