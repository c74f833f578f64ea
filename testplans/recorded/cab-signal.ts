import type { Rule } from '../../harness/recorded/scene.ts';
import type { Moment } from '../../harness/signals/window.ts';
import { Cab } from './cab.ts';

const sounds: Rule = {
  requirements: ['CAB-06'],
  needs: ['cab.aspect', 'cab.alarm'],
  watch(scene) {
    const cab = scene.shared(Cab);
    const alarm = scene.signal('cab.alarm');
    scene.everyRow(() => {
      if (!cab.downgrade || alarm.before !== false) return;
      scene.expect(
        {
          kind: 'delay',
          requirement: 'CAB-06',
          limit: 'sound',
          signal: alarm.name,
          match: true,
          trigger: cab.downgrade,
        },
        { unless: () => cab.relief() },
      );
    });
  },
};

const soundsUntilAcknowledged: Rule = {
  requirements: ['CAB-06'],
  needs: ['cab.aspect', 'cab.alarm', 'crew.acknowledge'],
  watch(scene) {
    const cab = scene.shared(Cab);
    const alarm = scene.signal('cab.alarm');
    let from: Moment | undefined;
    scene.everyRow(() => {
      if (!cab.working) from = undefined;
      if (from && (cab.acknowledge.rose || alarm.fell)) {
        // A fall in the same row as the press is taken to have followed it.
        const endMs = cab.acknowledge.rose ? cab.acknowledge.moment().earliest - 0.001 : scene.nowMs;
        const to = { earliest: endMs, latest: endMs, what: 'the crew acknowledged' };
        if (endMs > from.latest)
          scene.judge({ kind: 'hold', requirement: 'CAB-06', signal: alarm.name, match: true, from, to });
        from = undefined;
      }
      if (!from && cab.unanswered && alarm.value === true) from = scene.moment(alarm.moment().what);
    });
  },
};

export const CAB_SIGNAL_RULES = [sounds, soundsUntilAcknowledged];
