import type { Rule } from '../../harness/recorded/scene.ts';
import type { Moment } from '../../harness/signals/window.ts';
import { Cab } from './cab.ts';

/** What the `track.code` column says when the rails carry nothing. */
export const NO_CODE = 'none';

const followsTheCode: Rule = {
  requirements: ['CAB-01', 'CAB-03', 'CAB-04'],
  needs: ['track.code', 'cab.aspect'],
  watch(scene) {
    const cab = scene.shared(Cab);
    const code = scene.signal('track.code');
    const { aspect, display } = cab;
    scene.everyRow(() => {
      if (!code.changed || !cab.working) return;
      const name = code.value === NO_CODE ? display.restricting : String(code.value);
      const wanted = display.shownFor(name);
      if (aspect.before === undefined || aspect.before === wanted) return;
      const [trigger, sample] = [code.moment(), code.samples.at(-1)];
      const unless = (): Moment | undefined =>
        code.samples.at(-1) === sample && cab.working
          ? undefined
          : scene.moment('the code or the power changed');
      const shown = { kind: 'delay', signal: aspect.name, match: wanted, trigger } as const;
      const requirement = name === display.restricting ? 'CAB-03' : 'CAB-01';
      if (scene.holds(requirement)) scene.expect({ requirement, limit: 'settle', ...shown }, { unless });
      if (scene.holds('CAB-04') && (cab.rankOf(wanted) ?? 0) > (cab.rankOf(aspect.before) ?? Infinity))
        scene.expect(
          { ...shown, match: display.noBetterThan(name), requirement: 'CAB-04', limit: 'delay' },
          { unless },
        );
    });
  },
};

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

export const CAB_SIGNAL_RULES = [followsTheCode, sounds, soundsUntilAcknowledged];
